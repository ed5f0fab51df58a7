import { hash, verify } from "@node-rs/argon2";
import { z } from "zod";

export const MIN_PASSWORD_LENGTH = 8;

export const newPassword = z.string().min(MIN_PASSWORD_LENGTH).max(256);

/** Argon2id at the library's defaults. Normalised, because keyboards compose accented letters in different ways. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"));
}

/** Takes as long with no hash as with one, so that the time does not tell who has signed up. */
export async function passwordMatches(passwordHash: string | undefined, password: string): Promise<boolean> {
  if (passwordHash !== undefined) return verify(passwordHash, password.normalize("NFKC"));
  await hashPassword(password);
  return false;
}
