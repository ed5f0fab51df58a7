import { z } from "zod";
import { rateLimit, refundRateLimit } from "@/lib/http/rate-limit";
import { db, type Transaction } from "@/lib/platform/database";
import { Refusal } from "@/lib/platform/refusal";
import { GUESSES } from "./check-password";
import { emailAddress } from "./email";
import { hashPassword, newPassword, passwordMatches } from "./password";
import type { SignIn } from "./sign-ins";

const chosen = z.object({ password: newPassword });

export function hashNewPassword(input: { password?: string }): Promise<string> {
  return hashPassword(chosen.parse(input).password);
}

/** Signs out every other browser. */
export async function changePassword(
  signIn: SignIn,
  input: { currentPassword?: string; password?: string },
): Promise<void> {
  await rateLimit(GUESSES, signIn.id);
  const person = await db().person.findUniqueOrThrow({ where: { id: signIn.person.id } });
  if (!(await passwordMatches(person.passwordHash, input.currentPassword ?? ""))) {
    throw new Refusal(403, "wrong_password", "This is not your current password.", { field: "currentPassword" });
  }
  await refundRateLimit(GUESSES, signIn.id);
  const passwordHash = await hashNewPassword(input);
  await db().$transaction((tx) => replacePassword(tx, person.id, passwordHash, signIn.id));
}

/** For the operator. Signs the person out everywhere. */
export async function setPassword(email: string, password: string): Promise<void> {
  const person = await db().person.findUnique({ where: { email: emailAddress.safeParse(email).data ?? "" } });
  if (!person) throw new Refusal(404, "unknown_person", "Nobody has signed up with this e-mail address.");
  const passwordHash = await hashNewPassword({ password });
  await db().$transaction((tx) => replacePassword(tx, person.id, passwordHash));
}

/** Whatever the old password or an old link opened ends with it. */
export async function replacePassword(
  tx: Transaction,
  personId: string,
  passwordHash: string,
  keptSignInId = "",
): Promise<void> {
  await tx.person.update({ where: { id: personId }, data: { passwordHash } });
  await tx.signIn.deleteMany({ where: { personId, id: { not: keptSignInId } } });
  await tx.passwordReset.deleteMany({ where: { personId } });
}
