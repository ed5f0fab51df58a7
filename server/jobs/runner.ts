import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, parseCronItems, run, type WorkerEvents } from "graphile-worker";
import { SECOND } from "@/lib/platform/clock";
import { createPool } from "@/lib/platform/database";
import { log } from "@/lib/platform/log";
import { rescueAbandonedJobs } from "./abandoned";
import { pollWithOneWorker, WORKERS_REST_MS } from "./polling";
import { schedule, tasks } from "./tasks";

/** Jobs mostly wait on other people's servers. */
const CONCURRENCY = 24;

const logger = new Logger(() => (level, message) => {
  if (level === "error") log().warn(message);
  else log().debug(message);
});

/** Runs background jobs, and starts again whenever an outage ends the runner. Returns the function that stops it. */
export function runJobs(): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, "abort");

  async function supervise(): Promise<void> {
    while (!signal.aborted) {
      await runUntil(stopped).catch((err: unknown) => log().warn({ err }, "the job runner stopped"));
      await Promise.race([sleep(SECOND), stopped]);
    }
  }

  const running = supervise();
  return () => {
    stopping.abort();
    return running;
  };
}

async function runUntil(stopped: Promise<unknown>): Promise<void> {
  const pgPool = createPool(4, { direct: true });
  const events = new EventEmitter() as WorkerEvents;
  const stopRescuing = rescueAbandonedJobs(pgPool, events);
  const stuck = whenStuck(events);
  pollWithOneWorker(events);
  try {
    const runner = await run({
      pgPool,
      events,
      logger,
      taskList: tasks,
      parsedCronItems: parseCronItems(schedule),
      concurrency: CONCURRENCY,
      pollInterval: WORKERS_REST_MS,
      noHandleSignals: true,
    });
    await Promise.race([runner.promise, Promise.race([stopped, stuck]).then(() => runner.stop())]);
  } finally {
    stopRescuing();
    void pgPool.end();
  }
}

/** If graphile-worker's first query for its tasks fails, it keeps that error and throws it again at every poll. */
function whenStuck(events: WorkerEvents): Promise<void> {
  let last: unknown;
  return new Promise((resolve) => {
    events.on("worker:getJob:error", ({ error }) => {
      if (error === last) resolve();
      last = error;
    });
  });
}
