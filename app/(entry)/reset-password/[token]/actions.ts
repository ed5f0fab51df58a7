"use server";

import { redirect } from "next/navigation";
import { admitBrowser } from "@/lib/accounts/browser-sign-in";
import { resetPassword } from "@/lib/accounts/password-reset";
import { formAction } from "@/lib/http/form-action";
import { safeReturnTo } from "@/lib/http/return-to";

export const chooseNewPassword = formAction(async (fields) => {
  await admitBrowser(await resetPassword(fields), fields.password);
  redirect(safeReturnTo(fields.returnTo));
});
