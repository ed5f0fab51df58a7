import type { Adapter, AdapterPayload } from "oidc-provider";
import type pg from "pg";

/** The secondary indexes are partial, so a token that has no such value does not pay for them. */
export const PEER_SCHEMA = `
  CREATE TABLE payloads (
    kind text, id text, payload jsonb NOT NULL, grant_id text, expires_at timestamptz, PRIMARY KEY (kind, id)
  );
  CREATE INDEX ON payloads (grant_id) WHERE grant_id IS NOT NULL`;

const STATEMENTS = {
  upsert: `INSERT INTO payloads VALUES ($1, $2, $3, $4, now() + make_interval(secs => $5))
           ON CONFLICT (kind, id) DO UPDATE SET payload = EXCLUDED.payload, expires_at = EXCLUDED.expires_at`,
  find: "SELECT payload FROM payloads WHERE kind = $1 AND id = $2",
  findBy: "SELECT payload FROM payloads WHERE kind = $1 AND payload ->> $2 = $3",
  consume: "UPDATE payloads SET payload = payload || $3 WHERE kind = $1 AND id = $2",
  destroy: "DELETE FROM payloads WHERE kind = $1 AND id = $2",
  revoke: "DELETE FROM payloads WHERE kind = $1 AND grant_id = $2",
};

/** oidc-provider's storage: one table, and one prepared statement for each call. */
export function peerAdapter(pool: pg.Pool, kind: string): Adapter {
  async function run(name: keyof typeof STATEMENTS, ...values: unknown[]): Promise<AdapterPayload | undefined> {
    const query = { name, text: STATEMENTS[name], values: [kind, ...values] };
    return (await pool.query<{ payload: AdapterPayload }>(query)).rows[0]?.payload;
  }
  return {
    upsert: async (id, payload, seconds) => void (await run("upsert", id, payload, payload.grantId, seconds)),
    find: (id) => run("find", id),
    findByUid: (uid) => run("findBy", "uid", uid),
    findByUserCode: (userCode) => run("findBy", "userCode", userCode),
    consume: async (id) => void (await run("consume", id, { consumed: Math.floor(Date.now() / 1000) })),
    destroy: async (id) => void (await run("destroy", id)),
    revokeByGrantId: async (grantId) => void (await run("revoke", grantId)),
  };
}
