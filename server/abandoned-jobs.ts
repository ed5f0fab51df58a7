import type { WorkerEvents } from "graphile-worker";
import type { Pool } from "pg";
import { SECOND } from "@/lib/platform/clock";
import { log } from "@/lib/platform/log";

const LOOK_EVERY_MS = 5 * SECOND;

const ABSENT_HOLDERS = `
  SELECT DISTINCT locked_by AS id FROM graphile_worker.jobs
  WHERE locked_at IS NOT NULL AND locked_by NOT IN (SELECT coalesce(application_name, '') FROM pg_stat_activity)`;

/**
 * graphile-worker leaves a crashed runner's jobs locked for four hours. Here each runner names its listening connection
 * after itself, and frees the jobs of any other that has had no connection twice running. Returns what stops this.
 */
export function rescueAbandonedJobs(pool: Pool, events: WorkerEvents): () => void {
  let ownId: string | undefined;
  let suspects: string[] = [];

  events.on("pool:listen:success", ({ client, workerPool }) => {
    ownId = workerPool.id;
    client.query("SELECT set_config('application_name', $1, false)", [ownId]).catch(lookAfresh);
  });

  async function look(): Promise<void> {
    const { rows } = await pool.query<{ id: string }>(ABSENT_HOLDERS);
    const absent = rows.map(({ id }) => id).filter((id) => id !== ownId);
    const gone = absent.filter((id) => suspects.includes(id));
    suspects = absent;
    if (gone.length === 0) return;
    await pool.query("SELECT graphile_worker.force_unlock_workers($1)", [gone]);
    log().warn({ runners: gone }, "freed the jobs of a runner that is gone");
  }

  /** After an outage every runner looks absent until it has reconnected. */
  function lookAfresh(): void {
    suspects = [];
  }

  const timer = setInterval(() => look().catch(lookAfresh), LOOK_EVERY_MS);
  return () => clearInterval(timer);
}
