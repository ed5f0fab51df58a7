import { redirect } from "next/navigation";
import { cache } from "react";
import { type Access, memberAccess } from "@/lib/access/access";
import { currentPath } from "@/lib/http/current-path";
import { safeReturnTo, withReturnTo } from "@/lib/http/return-to";
import type { Account, Role } from "@/lib/platform/generated/client";
import type { Actor } from "./actor";
import { auth } from "./next-auth";
import { findSignIn, type SignIn } from "./sign-ins";

/** The signed-in person, in the account they are working in. */
export interface Viewer extends Pick<SignIn, "person" | "memberships"> {
  signInId: string;
  account: Account;
  role: Role;
  actor: Actor;
  access: Access;
}

/** Also finds a person who belongs to no account just now, for whom there is no Viewer. */
export const currentSignIn = cache(async (): Promise<SignIn | null> => {
  const id = (await auth())?.signInId;
  return id ? findSignIn(id) : null;
});

export async function requireSignIn(returnTo?: string): Promise<SignIn> {
  return (await currentSignIn()) ?? detour("/sign-in", returnTo);
}

export async function currentViewer(): Promise<Viewer | null> {
  const signIn = await currentSignIn();
  return signIn && viewerOf(signIn);
}

/** Sends anyone else to sign in, and then back to `returnTo`, which is the current page unless given. */
export async function requireViewer(returnTo?: string): Promise<Viewer> {
  return viewerOf(await requireSignIn(returnTo)) ?? detour("/new-account", returnTo);
}

function viewerOf({ id, accountId, person, memberships }: SignIn): Viewer | null {
  const membership = memberships.find(({ account }) => account.id === accountId) ?? memberships[0];
  if (!membership) return null;
  const { account, role } = membership;
  const actor = { accountId: account.id, personId: person.id, email: person.email, role };
  return { signInId: id, person, account, role, memberships, actor, access: memberAccess(account.id) };
}

async function detour(page: string, returnTo: string | undefined): Promise<never> {
  redirect(withReturnTo(page, returnTo === undefined ? await currentPath() : safeReturnTo(returnTo)));
}
