"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { admitBrowser } from "@/lib/accounts/browser-sign-in";
import { signUp } from "@/lib/accounts/sign-up";
import { formAction } from "@/lib/http/form-action";
import { clientAddress } from "@/lib/http/request-stamp";
import { safeReturnTo } from "@/lib/http/return-to";

export const register = formAction(async (fields) => {
  const { person } = await signUp(fields, clientAddress(await headers()));
  await admitBrowser(person.email, fields.password);
  redirect(safeReturnTo(fields.returnTo));
});
