import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/accounts/actor";
import { invite } from "@/lib/accounts/invitations";
import { joinAsNewcomer } from "@/lib/accounts/join";
import { createOwner } from "@/lib/accounts/sign-up";
import { db } from "@/lib/platform/database";

export function newCredentials() {
  return { email: `${randomUUID().slice(0, 13)}@example.com`, password: randomUUID() };
}

/** A person with an account that holds nothing yet. */
export async function newOwner(accountName = "Mlýn Lhota") {
  const credentials = newCredentials();
  return { ...credentials, ...(await createOwner({ ...credentials, accountName })) };
}

/** A person whose only account is the one that `owner` invited them to. */
export async function newColleague(owner: Actor, role: Actor["role"] = "member") {
  const { email, password } = newCredentials();
  const { link } = await invite(owner, { email, role }, "en");
  await joinAsNewcomer({ token: link.split("/").at(-1), password });
  const { id } = await db().person.findUniqueOrThrow({ where: { email } });
  return { email, password, actor: { accountId: owner.accountId, personId: id, email, role } };
}
