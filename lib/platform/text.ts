import { z } from "zod";

/** Control characters, half a surrogate pair, and the marks that reverse the direction of what follows. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069]/gu;

/** Makes a stranger's text one line that can be stored and shown. */
export function oneLine(value: string): string {
  return value.replace(UNPRINTABLE, " ").replace(/ {2,}/g, " ").trim();
}

/** A name or the like, as one trimmed line. Add `.min(1)` where it is required. */
export function text(max: number): z.ZodString {
  return z.string().overwrite(oneLine).max(max);
}

/** A stranger's value, cut to a length that fits in a message. */
export function excerpt(value: string, max = 80): string {
  return oneLine(value.length > max ? `${value.slice(0, max)}…` : value);
}
