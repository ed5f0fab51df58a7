import type { Access } from "@/lib/access/access";
import { commonScopes } from "@/lib/access/scopes";
import { pool } from "@/lib/platform/database";
import type { ScopedChain } from "./chain";

/** What a token is worth at this moment. */
export interface Standing {
  access: Access;
  accountName: string;
  clientName: string;
  requireClientAuth: boolean;
  /** Why the token has ended, if it has. */
  ended?: string;
}

interface Row {
  accountId: string;
  accountName: string;
  clientName: string;
  clientScopes: string[];
  requireClientAuth: boolean;
  participantIds: string[] | null;
  ended: keyof typeof ENDINGS | null;
}

const ENDINGS = {
  client: "its client was deleted",
  generation: "all of its client's tokens were revoked",
  secret: "the client secret that bought it was rolled or revoked",
  grant: "the customer revoked the connection",
  chain: "it was revoked, or a used code or replaced refresh token of its chain was presented again",
  token: "it was revoked",
};

const READ = {
  name: "token-standing",
  text: `
    SELECT a.id AS "accountId", a.name AS "accountName", c.name AS "clientName", c.scopes AS "clientScopes",
      c."requireClientAuth",
      CASE WHEN NOT g."allParticipants" THEN
        ARRAY(SELECT id FROM participants WHERE id = ANY(g."participantIds") AND "archivedAt" IS NULL)
      END AS "participantIds",
      CASE
        WHEN c."deletedAt" IS NOT NULL THEN 'client'
        WHEN c.generation <> $2 THEN 'generation'
        WHEN $4::text IS NULL AND NOT EXISTS (
          SELECT FROM client_secrets WHERE id = $3 AND ("expiresAt" IS NULL OR "expiresAt" > to_timestamp($7))
        ) THEN 'secret'
        WHEN $4 IS NOT NULL AND (g.id IS NULL OR g."revokedAt" IS NOT NULL) THEN 'grant'
        WHEN EXISTS (SELECT FROM chains WHERE id = $5 AND "revokedAt" IS NOT NULL) THEN 'chain'
        WHEN EXISTS (SELECT FROM revoked_access_tokens WHERE jti = $6) THEN 'token'
      END AS ended
    FROM clients c
    LEFT JOIN grants g ON g.id = $4
    JOIN accounts a ON a.id = COALESCE(g."accountId", c."accountId")
    WHERE c.id = $1`,
};

/** The one read behind each use of a token, which makes every ending take effect at once on every instance. */
export async function standingOf({
  chain,
  scopes,
  jti,
}: ScopedChain & { jti?: string }): Promise<Standing | undefined> {
  const values = [chain.clientId, chain.generation, chain.secretId, chain.grantId, chain.id, jti, Date.now() / 1000];
  const [row] = (await pool().query<Row>(READ, values)).rows;
  if (!row) return undefined;
  return {
    access: {
      accountId: row.accountId,
      participantIds: row.participantIds ?? "all",
      scopes: commonScopes(scopes, row.clientScopes),
      clientId: chain.clientId,
    },
    accountName: row.accountName,
    clientName: row.clientName,
    requireClientAuth: row.requireClientAuth,
    ended: row.ended ? ENDINGS[row.ended] : undefined,
  };
}
