import { z } from "zod";
import { type Limit, rateLimit } from "@/lib/http/rate-limit";
import { safeReturnTo, withReturnTo } from "@/lib/http/return-to";
import { now } from "@/lib/platform/clock";
import { db } from "@/lib/platform/database";
import { canMail, queueMail } from "@/lib/platform/mail";
import { Refusal } from "@/lib/platform/refusal";
import { randomSecret, sha256 } from "@/lib/platform/secrets";
import { settings } from "@/lib/platform/settings";
import { isLocale, type Locale, translator } from "@/messages/catalogue";
import { hashNewPassword, replacePassword } from "./change-password";
import { emailAddress } from "./email";

const LINK_SECONDS = 3600;

/** Past this many no more are mailed. The earlier ones still work, so flooding an inbox locks nobody out. */
const MAX_LIVE_LINKS = 5;

const RESETS: Limit = { name: "password-reset", requests: 20, seconds: 3600 };

const request = z.object({ email: emailAddress });

/** Answers alike whether or not the address is known. */
export async function requestPasswordReset(
  input: { email?: string; returnTo?: string },
  asker: { address: string; locale: Locale },
): Promise<void> {
  if (!canMail()) {
    throw new Refusal(409, "mail_unavailable", "This server sends no mail. Ask its operator to reset your password.");
  }
  const { email } = request.parse(input);
  await rateLimit(RESETS, asker.address);

  await db().$transaction(async (tx) => {
    const person = await tx.person.findUnique({ where: { email } });
    if (!person) return;
    const live = await tx.passwordReset.count({ where: { personId: person.id, expiresAt: { gt: now() } } });
    if (live >= MAX_LIVE_LINKS) return;

    const token = randomSecret("prst_");
    const expiresAt = new Date(now().getTime() + LINK_SECONDS * 1000);
    await tx.passwordReset.create({ data: { tokenHash: sha256(token), personId: person.id, expiresAt } });

    const t = translator(isLocale(person.locale) ? person.locale : asker.locale);
    const link = settings().appUrl + withReturnTo(`/reset-password/${token}`, safeReturnTo(input.returnTo));
    await queueMail(tx, {
      to: email,
      subject: t("accounts.mail.resetSubject"),
      text: t("accounts.mail.reset", { link }),
    });
  });
}

/** Whose password a link may replace. Looking does not use the link up, since mail scanners open links too. */
export async function resetLinkOwner(token = ""): Promise<{ id: string; email: string } | undefined> {
  const reset = await db().passwordReset.findFirst({
    where: { tokenHash: sha256(token), expiresAt: { gt: now() } },
    select: { person: { select: { id: true, email: true } } },
  });
  return reset?.person;
}

/** Returns the person's e-mail address. */
export async function resetPassword({ token = "", password }: { token?: string; password?: string }): Promise<string> {
  const person = await resetLinkOwner(token);
  if (!person) throw linkEnded();
  const passwordHash = await hashNewPassword({ password });
  await db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM people WHERE id = ${person.id} FOR NO KEY UPDATE`;
    if ((await tx.passwordReset.count({ where: { tokenHash: sha256(token) } })) === 0) throw linkEnded();
    await replacePassword(tx, person.id, passwordHash);
  });
  return person.email;
}

function linkEnded(): Refusal {
  return new Refusal(404, "reset_link_ended", "This link has been used or has expired. Ask for a new one.");
}
