import type { WorkerEvents, WorkerPool } from "graphile-worker";
import { MINUTE, SECOND } from "@/lib/platform/clock";

const LOOK_EVERY_MS = 2 * SECOND;

/** How long a worker waits before it looks by itself. */
export const WORKERS_REST_MS = MINUTE;

/**
 * Finds the jobs that no notification announces: those that come due later, and all of them behind a pooler. Left to
 * itself every idle worker would look each time. Here one does, and each that finds a job wakes the next.
 */
export function pollWithOneWorker(events: WorkerEvents): void {
  let workers: WorkerPool | undefined;
  let timer: NodeJS.Timeout | undefined;
  const wakeOne = (): void => workers?.nudge(1);

  events.once("pool:create", ({ workerPool }) => {
    workers = workerPool;
    timer = setInterval(wakeOne, LOOK_EVERY_MS);
  });
  events.on("job:start", wakeOne);
  // Workers end all together, and nudging one that has ended throws.
  events.once("worker:release", () => {
    workers = undefined;
    clearInterval(timer);
  });
}
