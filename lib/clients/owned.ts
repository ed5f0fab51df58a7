import { type Actor, assertOwner } from "@/lib/accounts/actor";
import { flushBatches } from "@/lib/platform/batch";
import { db, type Transaction } from "@/lib/platform/database";
import type { Client, ClientKind } from "@/lib/platform/generated/client";
import { isId } from "@/lib/platform/ids";
import { notFound } from "@/lib/platform/refusal";

/** Refuses a member, and answers for another account's client as for one that does not exist. */
export async function ownedClient(actor: Actor, id: string, tx: Transaction = db()): Promise<Client> {
  assertOwner(actor);
  const client =
    isId(id) && (await tx.client.findFirst({ where: { id, accountId: actor.accountId, deletedAt: null } }));
  if (!client) throw notFound("client");
  return client;
}

/** Oldest first, each with its last use up to date. */
export async function ownedClients(actor: Actor, kind: ClientKind): Promise<Client[]> {
  assertOwner(actor);
  await flushBatches();
  return db().client.findMany({ where: { accountId: actor.accountId, kind, deletedAt: null }, orderBy: { id: "asc" } });
}

/** Runs `change` with the client's row locked, so that two owners' changes take turns. */
export async function withOwnedClient<T>(
  actor: Actor,
  id: string,
  change: (tx: Transaction, client: Client) => Promise<T>,
): Promise<T> {
  return db().$transaction(async (tx) => {
    if (isId(id)) {
      await tx.$executeRaw`SELECT FROM clients WHERE id = ${id} AND "accountId" = ${actor.accountId} FOR NO KEY UPDATE`;
    }
    return change(tx, await ownedClient(actor, id, tx));
  });
}
