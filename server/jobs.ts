import type { CronItem, TaskList } from "graphile-worker";
import { sendMail } from "@/lib/platform/mail";
import { prune } from "./prune";

/** Every name that `addJob` may be given. A job may run more than once. */
export const tasks: TaskList = {
  prune,
  sendMail,
};

/** Times are UTC. However many instances there are, each is queued once. */
export const schedule: CronItem[] = [
  { task: "prune", match: "17 * * * *", options: { backfillPeriod: 0, maxAttempts: 1 } },
];
