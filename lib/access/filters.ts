import type { DocumentStatus, Prisma } from "@/lib/platform/generated/client";
import { type Access, allows } from "./access";

const OUTGOING: readonly DocumentStatus[] = ["draft", "queued", "delivered", "failed"];

/** The documents in one status: all of them, or those that one client created. */
export interface Shelf {
  status: DocumentStatus;
  clientId?: string;
}

/** The companies that an access covers, archived ones left out. */
export function coveredParticipants({ accountId, participantIds }: Access): Prisma.ParticipantWhereInput {
  return { accountId, archivedAt: null, ...(participantIds === "all" ? {} : { id: { in: [...participantIds] } }) };
}

/** The documents of an access's companies, whatever its scopes. Only an access to all companies reaches archived ones. */
export function coveredDocuments(access: Access): Prisma.DocumentWhereInput {
  const { accountId, participantIds } = access;
  return participantIds === "all" ? { accountId } : { accountId, participant: coveredParticipants(access) };
}

/** What an access's scopes let it read, within its companies. */
export function readableShelves(access: Access): Shelf[] {
  const { clientId } = access;
  const shelves: Shelf[] = [];
  if (allows(access, "incoming.readUnprocessed")) shelves.push({ status: "received" });
  if (allows(access, "incoming.readProcessed")) shelves.push({ status: "processed" });
  if (allows(access, "outgoing.readAll")) shelves.push(...OUTGOING.map((status) => ({ status })));
  else if (clientId && allows(access, "outgoing.readOwn")) {
    shelves.push(...OUTGOING.map((status) => ({ status, clientId })));
  }
  return shelves;
}

export function readableDocuments(access: Access): Prisma.DocumentWhereInput {
  // Prisma drops an empty OR that stands inside an AND, which would match everything.
  return { ...coveredDocuments(access), OR: [{ id: { in: [] } }, ...readableShelves(access)] };
}
