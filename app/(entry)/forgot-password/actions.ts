"use server";

import { headers } from "next/headers";
import { getLocale, getTranslations } from "next-intl/server";
import { normaliseEmail } from "@/lib/accounts/email";
import { requestPasswordReset } from "@/lib/accounts/password-reset";
import { formAction } from "@/lib/http/form-action";
import { clientAddress } from "@/lib/http/request-stamp";

export const sendResetLink = formAction(async (fields) => {
  await requestPasswordReset(fields, { address: clientAddress(await headers()), locale: await getLocale() });
  return { message: (await getTranslations("accounts.forgot"))("sent", { email: normaliseEmail(fields.email ?? "") }) };
});
