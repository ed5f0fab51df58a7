import { domainToASCII } from "node:url";
import { z } from "zod";

/** An address as people paste it: with spaces, capitals, `mailto:`, a display name or an accented domain. */
export function normaliseEmail(typed: string): string {
  const visible = typed.replace(/\p{Cf}/gu, "").trim();
  const address = (/^[^<>]*<([^<>]*)>[,;]?$/.exec(visible)?.[1] ?? visible)
    .trim()
    .replace(/^mailto:/i, "")
    .replace(/[,;]$/, "")
    .toLowerCase();
  return address.replace(/@([\p{L}\p{M}\d.-]+)$/u, (whole, domain: string) =>
    /^[\w.-]+$/.test(domain) ? whole : `@${domainToASCII(domain)}`,
  );
}

export const emailAddress = z
  .string()
  .overwrite(normaliseEmail)
  .max(254)
  .check(z.email({ pattern: z.regexes.html5Email }));
