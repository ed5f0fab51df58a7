import { beforeAll, expect, onTestFinished, test } from "vitest";
import { rotateSigningKey } from "@/lib/oauth/tokens/signing-keys";
import { DAY, fromNow, SECOND } from "@/lib/platform/clock";
import { db, pool } from "@/lib/platform/database";
import { addJob } from "@/lib/platform/jobs";
import { type Server, startInstance, startOwnSite } from "../support/site";

let server: Server;

beforeAll(async () => {
  server = await startOwnSite();
});

/** Leaves two signing keys, of which pruning removes the older. */
async function retireAKey() {
  await db().signingKey.updateMany({ data: { createdAt: fromNow(-3 * DAY) } });
  await db().signingKey.update({ where: { kid: await rotateSigningKey() }, data: { createdAt: fromNow(-2 * DAY) } });
}

const keyCount = () => db().signingKey.count();

test("pruning is on the schedule", async () => {
  await expect
    .poll(async () => (await pool().query("SELECT identifier FROM graphile_worker._private_known_crontabs")).rows)
    .toContainEqual({ identifier: "prune" });
});

test("jobs that come due unannounced are found, and run side by side", async () => {
  const obstacle = await pool().connect();
  onTestFinished(() => obstacle.release(true));
  await obstacle.query("BEGIN; LOCK used_jwts IN SHARE MODE");
  const runAt = fromNow(3 * SECOND);
  for (let n = 0; n < 18; n++) await addJob(db(), "pruneUsedJwts", {}, { runAt, key: `later ${n}` });
  const taken = "SELECT FROM graphile_worker.jobs WHERE key LIKE 'later %' AND locked_at IS NOT NULL";
  await expect.poll(async () => (await pool().query(taken)).rowCount).toBe(18);
});

test("jobs run again after every database connection was dropped", async () => {
  await retireAKey();
  await pool().query(
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()",
  );
  await expect.poll(() => addJob(db(), "prune", {})).toBeUndefined();
  await expect.poll(keyCount).toBe(1);
});

test("jobs run although the runner lost its connection while it was starting", async () => {
  await server.stop();
  await retireAKey();
  await addJob(db(), "prune", {});
  const obstacle = await pool().connect();
  try {
    await obstacle.query("BEGIN; LOCK graphile_worker._private_tasks IN SHARE MODE");
    server = await startInstance();
    const dropRunner = `
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE 'insert into %_private_tasks%'`;
    await expect.poll(async () => (await pool().query(dropRunner)).rowCount).toBeGreaterThan(0);
  } finally {
    obstacle.release(true);
  }
  await expect.poll(keyCount).toBe(1);
});

test("a job is left to a live instance, and taken over from one that was killed", async () => {
  await retireAKey();
  const obstacle = await pool().connect();
  onTestFinished(() => obstacle.release(true));
  await obstacle.query("BEGIN; LOCK signing_keys IN SHARE MODE");
  await addJob(db(), "prune", {}, { key: "interrupted" });
  const job = async () =>
    (await pool().query("SELECT locked_by, attempts FROM graphile_worker.jobs WHERE key = 'interrupted'")).rows[0];
  await expect.poll(job).toEqual({ locked_by: expect.any(String), attempts: 1 });

  const lockedAt = async () =>
    (await pool().query("SELECT locked_at FROM graphile_worker.jobs WHERE key = 'interrupted'")).rows[0].locked_at;
  await expect.poll(lockedAt).not.toEqual(await lockedAt());
  expect(await job()).toEqual({ locked_by: expect.any(String), attempts: 1 });

  await server.stop("SIGKILL");
  await startInstance();
  await expect.poll(job, { timeout: 60_000 }).toMatchObject({ attempts: 2 });
  await obstacle.query("COMMIT");
  await expect.poll(job).toBeUndefined();
  expect(await keyCount()).toBe(1);
});
