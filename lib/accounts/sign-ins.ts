import { now } from "@/lib/platform/clock";
import { db, type Transaction } from "@/lib/platform/database";
import type { Account, Role } from "@/lib/platform/generated/client";
import { isId, newId } from "@/lib/platform/ids";
import { notFound } from "@/lib/platform/refusal";

export const SIGN_IN_SECONDS = 30 * 86_400;

export interface SignIn {
  id: string;
  /** The account this browser last switched to, which the person may since have left. */
  accountId: string | null;
  person: { id: string; email: string; name: string; locale: string | null };
  memberships: { account: Account; role: Role }[];
}

export async function startSignIn(tx: Transaction, personId: string): Promise<string> {
  const createdAt = now();
  const expiresAt = new Date(createdAt.getTime() + SIGN_IN_SECONDS * 1000);
  return (await tx.signIn.create({ data: { id: newId("sin"), personId, createdAt, expiresAt } })).id;
}

export async function isSignedIn(id: string): Promise<boolean> {
  return (await db().signIn.count({ where: { id, expiresAt: { gt: now() } } })) > 0;
}

export async function findSignIn(id: string): Promise<SignIn | null> {
  const found = await db().signIn.findFirst({
    where: { id, expiresAt: { gt: now() } },
    select: {
      accountId: true,
      person: {
        select: {
          id: true,
          email: true,
          name: true,
          locale: true,
          memberships: { select: { account: true, role: true }, orderBy: { createdAt: "asc" } },
        },
      },
    },
  });
  if (!found) return null;
  const { memberships, ...person } = found.person;
  return { id, accountId: found.accountId, person, memberships };
}

export async function switchAccount(signInId: string, accountId: string | undefined): Promise<void> {
  if (!isId(accountId)) throw notFound("account");
  const { count } = await db().signIn.updateMany({
    where: { id: signInId, person: { memberships: { some: { accountId } } } },
    data: { accountId },
  });
  if (count === 0) throw notFound("account");
}

export async function endSignIn(id: string): Promise<void> {
  await db().signIn.deleteMany({ where: { id } });
}

export async function endAllSignIns(personId: string): Promise<void> {
  await db().signIn.deleteMany({ where: { personId } });
}
