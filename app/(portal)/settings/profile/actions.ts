"use server";

import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { signOutBrowser } from "@/lib/accounts/browser-sign-in";
import { changePassword } from "@/lib/accounts/change-password";
import { renamePerson } from "@/lib/accounts/profile";
import { endAllSignIns } from "@/lib/accounts/sign-ins";
import { requireSignIn } from "@/lib/accounts/viewer";
import { formAction } from "@/lib/http/form-action";

export const saveName = formAction(async (fields) => {
  await renamePerson((await requireSignIn()).person.id, fields);
  return { message: (await getTranslations("common"))("saved") };
});

export const savePassword = formAction(async (fields) => {
  await changePassword(await requireSignIn(), fields);
  return { message: (await getTranslations("accounts.profile"))("passwordChanged") };
});

export const signOutEverywhere = formAction(async () => {
  await endAllSignIns((await requireSignIn()).person.id);
  await signOutBrowser();
  redirect("/sign-in");
});
