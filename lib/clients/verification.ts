import { recordAudit } from "@/lib/accounts/audit";
import { now } from "@/lib/platform/clock";
import { db } from "@/lib/platform/database";
import type { Client } from "@/lib/platform/generated/client";
import { isId } from "@/lib/platform/ids";
import { Refusal } from "@/lib/platform/refusal";
import { excerpt } from "@/lib/platform/text";

/** The operator's word for an application's name, logo, homepage and publisher. It lapses when any of them changes. */
export async function verifyApplication(clientId: string): Promise<Client> {
  return db().$transaction(async (tx) => {
    const where = { id: clientId, kind: "application", deletedAt: null } as const;
    const [client] = isId(clientId) ? await tx.client.updateManyAndReturn({ where, data: { verifiedAt: now() } }) : [];
    if (!client) {
      throw new Refusal(404, "not_found", `No developer application has the client_id "${excerpt(clientId)}".`);
    }
    await recordAudit(tx, { accountId: client.accountId, email: null }, "application.verified", client.name);
    return client;
  });
}
