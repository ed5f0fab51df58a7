"use server";

import { redirect } from "next/navigation";
import { setLastingCookie, signOutBrowser } from "@/lib/accounts/browser-sign-in";
import { saveLanguage } from "@/lib/accounts/profile";
import { endSignIn, switchAccount } from "@/lib/accounts/sign-ins";
import { currentSignIn, requireSignIn } from "@/lib/accounts/viewer";
import { formAction } from "@/lib/http/form-action";
import { LANGUAGE_COOKIE } from "@/lib/http/language";
import { safeReturnTo } from "@/lib/http/return-to";
import { notFound } from "@/lib/platform/refusal";
import { isLocale } from "@/messages/catalogue";

export const chooseLanguage = formAction(async ({ locale }) => {
  if (!isLocale(locale)) throw notFound("language");
  const signIn = await currentSignIn();
  if (signIn) await saveLanguage(signIn.person.id, locale);
  await setLastingCookie(LANGUAGE_COOKIE, locale);
});

export const chooseAccount = formAction(async ({ accountId, returnTo }) => {
  await switchAccount((await requireSignIn()).id, accountId);
  redirect(safeReturnTo(returnTo));
});

export const signOut = formAction(async ({ returnTo }) => {
  // next-auth would drop the cookie even when the sign-in could not be ended.
  const signIn = await currentSignIn();
  if (signIn) await endSignIn(signIn.id);
  await signOutBrowser();
  redirect(returnTo ? safeReturnTo(returnTo) : "/sign-in");
});
