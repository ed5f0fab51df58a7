import type { Actor } from "@/lib/accounts/actor";
import { recordAudit } from "@/lib/accounts/audit";
import { changeTeam, endMembership } from "@/lib/accounts/team";
import { now } from "@/lib/platform/clock";
import { db, type Transaction } from "@/lib/platform/database";

export function grantsApprovedBy(
  accountId: string,
  approvedById: string,
  tx: Transaction = db(),
): Promise<{ id: string; scopes: string[]; createdAt: Date; client: { name: string } }[]> {
  return tx.grant.findMany({
    where: { accountId, approvedById, revokedAt: null, client: { deletedAt: null } },
    include: { client: true },
    orderBy: { id: "asc" },
  });
}

/** Ends a membership, and with it every grant the person approved that an owner did not choose to keep. */
export function removeMember(actor: Actor, personId: string | undefined, keptGrantIds: string[]): Promise<void> {
  return changeTeam(actor, async (tx, current) => {
    const grants = await grantsApprovedBy(actor.accountId, await endMembership(tx, current, personId), tx);
    const kept = current.role === "owner" ? keptGrantIds : [];
    for (const { id, client } of grants.filter(({ id }) => !kept.includes(id))) {
      await tx.grant.update({ where: { id }, data: { revokedAt: now() } });
      await recordAudit(tx, actor, "grant.revoked", client.name);
    }
  });
}
