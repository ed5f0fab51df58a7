"use server";

import { redirect } from "next/navigation";
import { signInBrowser } from "@/lib/accounts/browser-sign-in";
import { formAction } from "@/lib/http/form-action";
import { safeReturnTo } from "@/lib/http/return-to";

export const signIn = formAction(async ({ email, password, returnTo }) => {
  await signInBrowser(email, password);
  redirect(safeReturnTo(returnTo));
});
