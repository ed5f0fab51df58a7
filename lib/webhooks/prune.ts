import { DAY, fromNow } from "@/lib/platform/clock";
import { db } from "@/lib/platform/database";

const KEPT_MS = 30 * DAY;

/** Attempts go with their message. */
export async function pruneWebhooks(): Promise<void> {
  await db().webhookMessage.deleteMany({ where: { dueAt: null, createdAt: { lt: fromNow(-KEPT_MS) } } });
}
