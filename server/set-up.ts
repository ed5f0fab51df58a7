import { ensureSigningKey } from "@/lib/oauth/signing-keys";
import { db, pool } from "@/lib/platform/database";
import { randomSecret } from "@/lib/platform/secrets";
import { findAppSecret, keepAppSecret, secretFile } from "./app-secret";
import { migrate } from "./migrations";

const OLDEST_POSTGRES = 15;

/** Checks the database and APP_SECRET, then migrates. Returns the names of the migrations applied. */
export async function setUpDatabase(): Promise<string[]> {
  await checkDatabase();
  if (await hasSigningKey()) {
    if (!findAppSecret()) {
      throw new Error(`APP_SECRET is not set and ${secretFile()} is missing. This database needs its original secret.`);
    }
    // Before migrating, so that a start with the wrong secret changes nothing.
    await ensureSigningKey();
    return migrate(pool());
  }
  if (!findAppSecret()) keepAppSecret(randomSecret(""));
  const applied = await migrate(pool());
  await ensureSigningKey();
  return applied;
}

export async function checkDatabase(): Promise<void> {
  const { rows } = await pool()
    .query<{ version: string; encoding: string }>(
      "SELECT current_setting('server_version') AS version, current_setting('server_encoding') AS encoding",
    )
    .catch((cause: NodeJS.ErrnoException) => {
      throw new Error(`The database at DATABASE_URL cannot be opened: ${cause.message || cause.code}.`, { cause });
    });
  const { version = "", encoding } = rows[0] ?? {};
  if (parseInt(version) < OLDEST_POSTGRES) {
    throw new Error(`DATABASE_URL names PostgreSQL ${version}. Postern needs ${OLDEST_POSTGRES} or later.`);
  }
  if (encoding !== "UTF8") throw new Error(`DATABASE_URL names a database in ${encoding}. Postern needs one in UTF8.`);
}

export async function hasSigningKey(): Promise<boolean> {
  const { rows } = await pool().query("SELECT 1 WHERE to_regclass('signing_keys') IS NOT NULL");
  return rows.length > 0 && (await db().signingKey.count()) > 0;
}
