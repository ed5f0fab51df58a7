import { now } from "@/lib/platform/clock";
import { db, type Transaction } from "@/lib/platform/database";
import type { Role } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import { sha256 } from "@/lib/platform/secrets";
import { recordAudit } from "./audit";
import { insertPerson, preparePerson } from "./sign-up";
import { lockTeam } from "./team";

export interface OpenInvitation {
  id: string;
  email: string;
  role: Role;
  account: { id: string; name: string };
  invitedBy: { email: string };
}

export function findInvitation(token = ""): Promise<OpenInvitation | null> {
  return db().invitation.findFirst({
    where: { tokenHash: sha256(token), expiresAt: { gt: now() } },
    select: {
      id: true,
      email: true,
      role: true,
      account: { select: { id: true, name: true } },
      invitedBy: { select: { email: true } },
    },
  });
}

export async function hasSignedUp(email: string): Promise<boolean> {
  return (await db().person.count({ where: { email } })) > 0;
}

/** Returns the id of the account joined. */
export async function acceptInvitation(person: { id: string; email: string }, token?: string): Promise<string> {
  const invitation = await findInvitation(token);
  if (invitation?.email !== person.email) throw invitationEnded();
  await db().$transaction((tx) => join(tx, invitation, person.id));
  return invitation.account.id;
}

/** Signs up under the invited address, whether or not sign-up is open, and returns that address. */
export async function joinAsNewcomer(input: { token?: string; password?: string; name?: string }): Promise<string> {
  const invitation = await findInvitation(input.token);
  if (!invitation) throw invitationEnded();
  const { person } = await preparePerson({ email: invitation.email, password: input.password, name: input.name });
  await db().$transaction(async (tx) => {
    await insertPerson(tx, person);
    await join(tx, invitation, person.id);
  });
  return person.email;
}

async function join(tx: Transaction, { id, account, email, role }: OpenInvitation, personId: string): Promise<void> {
  await lockTeam(tx, account.id);
  if ((await tx.invitation.deleteMany({ where: { id } })).count === 0) throw invitationEnded();
  await tx.membership.create({ data: { accountId: account.id, personId, role, createdAt: now() } });
  await recordAudit(tx, { accountId: account.id, email }, "member.joined", email);
}

function invitationEnded(): Refusal {
  return new Refusal(404, "invitation_ended", "This invitation has been used, withdrawn or has expired.");
}
