"use server";

import { redirect } from "next/navigation";
import { admitBrowser } from "@/lib/accounts/browser-sign-in";
import { acceptInvitation, joinAsNewcomer } from "@/lib/accounts/join";
import { switchAccount } from "@/lib/accounts/sign-ins";
import { requireSignIn } from "@/lib/accounts/viewer";
import { formAction } from "@/lib/http/form-action";

export const accept = formAction(async ({ token }) => {
  const signIn = await requireSignIn();
  await switchAccount(signIn.id, await acceptInvitation(signIn.person, token));
  redirect("/");
});

export const signUpAndAccept = formAction(async (fields) => {
  await admitBrowser(await joinAsNewcomer(fields), fields.password);
  redirect("/");
});
