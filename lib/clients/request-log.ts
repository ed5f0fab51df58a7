import { batch } from "@/lib/platform/batch";
import { DAY, fromNow } from "@/lib/platform/clock";
import { db, pool } from "@/lib/platform/database";
import type { RequestLogEntry } from "@/lib/platform/generated/client";

export const REQUEST_LOG_DAYS = 14;
/** Successes and failures are capped apart, so that a busy client's successes never push out its failures. */
const REQUEST_LOG_ROWS = 10_000;

export const logRequest = batch<RequestLogEntry>("request log", async (entries) => {
  await pool().query(
    `INSERT INTO request_log SELECT * FROM json_populate_recordset(NULL::request_log, $1) ON CONFLICT DO NOTHING`,
    [JSON.stringify(entries)],
  );
});

export async function pruneRequestLog(): Promise<void> {
  await db().requestLogEntry.deleteMany({ where: { at: { lt: fromNow(-REQUEST_LOG_DAYS * DAY) } } });
  await db().$executeRaw`
    DELETE FROM request_log WHERE ("clientId", "requestId") IN (
      SELECT "clientId", "requestId" FROM (
        SELECT "clientId", "requestId",
               row_number() OVER (PARTITION BY "clientId", error IS NULL ORDER BY "requestId" DESC) AS age
        FROM request_log
      ) ranked WHERE age > ${REQUEST_LOG_ROWS}
    )`;
}
