import type { Access } from "@/lib/access/access";
import { pool } from "@/lib/platform/database";
import { settings } from "@/lib/platform/settings";

export interface ParticipantSummary {
  id: string;
  name: string;
  peppolIds: string[];
  status: "active" | "pending";
}

const READ = {
  name: "participant-summaries",
  text: `
    SELECT p.id, p.name, claimed."peppolIds", CASE WHEN claimed.holds THEN 'active' ELSE 'pending' END AS status
    FROM participants p, LATERAL (
      SELECT COALESCE(json_agg(c."peppolId" ORDER BY c.id), '[]') AS "peppolIds",
             bool_or(EXISTS (SELECT FROM holdings h WHERE h.network = $3 AND h.key = c.key AND h."claimId" = c.id)) AS holds
      FROM claims c WHERE c."participantId" = p.id
    ) claimed
    WHERE p."accountId" = $1 AND p."archivedAt" IS NULL AND ($2::text[] IS NULL OR p.id = ANY($2))
    ORDER BY p.id`,
};

/** The companies that an access covers, oldest first, as any token may know them. In SQL because /api/me is hot. */
export async function participantSummaries({ accountId, participantIds }: Access): Promise<ParticipantSummary[]> {
  const only = participantIds === "all" ? null : participantIds;
  return (await pool().query<ParticipantSummary>(READ, [accountId, only, settings().network])).rows;
}
