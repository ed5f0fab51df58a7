import type { Actor } from "@/lib/accounts/actor";
import { recordAudit } from "@/lib/accounts/audit";
import { now } from "@/lib/platform/clock";
import { db, type Transaction } from "@/lib/platform/database";
import type { Prisma } from "@/lib/platform/generated/client";
import { isId } from "@/lib/platform/ids";
import { notFound } from "@/lib/platform/refusal";
import { queueEvent } from "@/lib/webhooks/events";

/** Ends all of the account's grants to one client. Any member may: taking access away is always safe. */
export async function revokeConnection(actor: Actor, clientId: string): Promise<void> {
  const ended = isId(clientId) && (await db().$transaction((tx) => revokeGrants(tx, actor, { clientId })));
  if (!ended) throw notFound("connection");
}

/** Ends those of the account's grants that match, with their codes and tokens, and says how many there were. */
export async function revokeGrants(tx: Transaction, actor: Actor, which: Prisma.GrantWhereInput): Promise<number> {
  const ended = await tx.grant.updateManyAndReturn({
    where: { AND: [which, { accountId: actor.accountId, revokedAt: null }] },
    data: { revokedAt: now() },
    include: { client: { select: { name: true } } },
  });
  for (const name of new Map(ended.map(({ clientId, client }) => [clientId, client.name])).values()) {
    await recordAudit(tx, actor, "grant.revoked", name);
  }
  for (const { id, clientId, accountId } of ended) {
    await queueEvent(tx, { type: "grant.revoked", clientId, accountId, grantId: id });
  }
  return ended.length;
}
