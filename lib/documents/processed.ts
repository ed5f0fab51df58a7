import { type Access, authorize } from "@/lib/access/access";
import { coveredDocuments } from "@/lib/access/filters";
import { now } from "@/lib/platform/clock";
import { db } from "@/lib/platform/database";
import { isId } from "@/lib/platform/ids";
import { Refusal } from "@/lib/platform/refusal";
import { findReadable } from "./read";

/** Looks past what the token may read now, so that repeating a mark succeeds after the mark has hidden the document. */
async function assertIncoming(access: Access, id: string): Promise<void> {
  if (isId(id) && (await db().document.count({ where: { ...coveredDocuments(access), id, direction: "incoming" } }))) {
    return;
  }
  await findReadable(access, id);
  throw new Refusal(409, "not_incoming", "This document is outgoing. Only incoming documents are marked processed.");
}

export async function markProcessed(access: Access, id: string): Promise<void> {
  authorize(access, "incoming.markProcessed");
  await assertIncoming(access, id);
  await db().document.updateMany({
    where: { id, status: "received" },
    data: { status: "processed", processedAt: now() },
  });
}

export async function markUnprocessed(access: Access, id: string): Promise<void> {
  authorize(access, "incoming.markUnprocessed");
  await assertIncoming(access, id);
  await db().document.updateMany({
    where: { id, status: "processed" },
    data: { status: "received", processedAt: null },
  });
}
