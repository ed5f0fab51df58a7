import type { Transaction } from "./database";

export interface JobOptions {
  runAt?: Date;
  maxAttempts?: number;
  /** A job with the same key that has not started is replaced. */
  key?: string;
  /** Jobs in one queue run one at a time. */
  queue?: string;
}

/** Queues background work in the transaction that calls for it: both happen, or neither. */
export async function addJob(tx: Transaction, name: string, payload: object, options: JobOptions = {}): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      identifier => ${name}::text,
      payload => ${JSON.stringify(payload)}::json,
      queue_name => ${options.queue ?? null}::text,
      run_at => ${options.runAt?.toISOString() ?? null}::timestamptz,
      max_attempts => ${options.maxAttempts ?? null}::int,
      job_key => ${options.key ?? null}::text
    )`;
}
