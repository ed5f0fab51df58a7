import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { randomSecret } from "@/lib/platform/secrets";
import { startPostgres } from "@/server/postgres/embedded";
import { launchServer } from "./server-process";

declare module "vitest" {
  export interface ProvidedContext {
    site: { DATABASE_URL: string; APP_SECRET: string; APP_URL: string; RATE_LIMITS: string };
    scratch: string;
  }
}

/** Tests of durability have a PostgreSQL of their own. This one serves the pools of every worker's servers. */
const THROW_AWAY = { fsync: "off", full_page_writes: "off", autovacuum: "off", max_connections: "600" };

/** One PostgreSQL and one production server for the whole run. Its output is kept in test-results/server.log. */
export default async function setUp(project: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), "postern-test-"));
  const postgres = await startPostgres(scratch, undefined, THROW_AWAY);
  const env = { DATABASE_URL: postgres.url, APP_SECRET: randomSecret(""), RATE_LIMITS: "off" };
  const server = await launchServer({ env, cwd: scratch, logFile: "test-results/server.log" });

  project.provide("site", { ...env, APP_URL: server.url });
  project.provide("scratch", scratch);
  return async () => {
    await server.stop();
    await postgres.stop();
    rmSync(scratch, { recursive: true, force: true });
  };
}
