import { db } from "@/lib/platform/database";
import { addJob } from "@/lib/platform/jobs";
import type { Server } from "./server-process";

/** Puts a server's clock that far ahead, and queues what the schedule queues every minute. */
export async function jumpAhead(server: Server, milliseconds: number) {
  await server.shiftClock(milliseconds);
  await addJob(db(), "deliverDocuments", {});
  await addJob(db(), "sendWebhooks", {});
}
