import { DAY, fromNow } from "@/lib/platform/clock";
import { db } from "@/lib/platform/database";

const KEPT_MS = 30 * DAY;

/** Attempts go with their message, and messages with their endpoint. */
export async function pruneWebhooks(): Promise<void> {
  await db().webhookMessage.deleteMany({ where: { dueAt: null, createdAt: { lt: fromNow(-KEPT_MS) } } });
  await db().webhookEndpoint.deleteMany({ where: { client: { deletedAt: { not: null } } } });
}
