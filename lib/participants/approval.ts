import { recordAudit } from "@/lib/accounts/audit";
import { parseParticipantId, participantKey } from "@/lib/peppol/participant-id";
import { now } from "@/lib/platform/clock";
import { db } from "@/lib/platform/database";
import type { Prisma } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { changingClaims, settleLocally } from "./claims";

/** A claim, with what the operator needs to judge it. */
export interface ClaimDetails {
  peppolId: string;
  participantId: string;
  participantName: string;
  accountName: string;
  ownerEmails: string[];
  createdAt: Date;
}

const OWNERS = { where: { role: "owner" }, select: { person: { select: { email: true } } } } as const;
const DETAILS = { participant: { include: { account: { include: { memberships: OWNERS } } } } } as const;

function toDetails({ participant, ...claim }: Prisma.ClaimGetPayload<{ include: typeof DETAILS }>): ClaimDetails {
  return {
    peppolId: claim.peppolId,
    participantId: participant.id,
    participantName: participant.name,
    accountName: participant.account.name,
    ownerEmails: participant.account.memberships.map(({ person }) => person.email),
    createdAt: claim.createdAt,
  };
}

function keyOf(typed: string): string {
  const parsed = parseParticipantId(typed);
  if (parsed.fault) throw new Refusal(422, "invalid_peppol_id", parsed.message);
  return participantKey(parsed.id);
}

/** For the operator: the claims that do not hold on the configured network, oldest first. */
export async function pendingClaims(): Promise<ClaimDetails[]> {
  const where = { holdings: { none: { network: settings().network } } };
  return (await db().claim.findMany({ where, include: DETAILS, orderBy: { id: "asc" } })).map(toDetails);
}

/** Lets a claim hold on the configured network. `participantId` chooses when several companies claim the ID. */
export async function approveClaim(peppolId: string, participantId?: string): Promise<ClaimDetails> {
  const { network } = settings();
  const key = keyOf(peppolId);
  return changingClaims(async (tx) => {
    const [claim, ...rivals] = await tx.claim.findMany({ where: { key, participantId }, include: DETAILS });
    if (!claim) throw new Refusal(404, "not_found", `There is no such claim to ${peppolId}.`);
    if (rivals.length > 0) {
      const ids = [claim, ...rivals].map((rival) => rival.participantId).join(", ");
      throw new Refusal(409, "several_claims", `Several companies claim ${peppolId}. Name one of: ${ids}.`);
    }
    const holding = await tx.holding.findUnique({ where: { network_key: { network, key } } });
    if (holding && holding.claimId !== claim.id) {
      throw new Refusal(409, "already_held", `Another company holds ${peppolId} on ${network}. Release it first.`);
    }
    if (!holding) {
      await tx.holding.create({ data: { network, key, claimId: claim.id, createdAt: now() } });
      const operator = { accountId: claim.participant.accountId, email: null };
      await recordAudit(tx, operator, "claim.approved", `${claim.peppolId} (${network})`);
    }
    return toDetails(claim);
  });
}

/**
 * Takes an ID from the company that holds it on the configured network. On a real network its claim is pending again.
 * On the local one, where the oldest claim always holds, the claim is removed and the next in line takes over.
 */
export async function releaseClaim(peppolId: string): Promise<ClaimDetails> {
  const { network } = settings();
  const key = keyOf(peppolId);
  return changingClaims(async (tx) => {
    const claim = await tx.claim.findFirst({ where: { key, holdings: { some: { network } } }, include: DETAILS });
    if (!claim) throw new Refusal(404, "not_found", `No company holds ${peppolId} on ${network}.`);
    if (network === "local") {
      await tx.claim.delete({ where: { id: claim.id } });
      await settleLocally(tx, [key]);
    } else {
      await tx.holding.delete({ where: { network_key: { network, key } } });
    }
    const operator = { accountId: claim.participant.accountId, email: null };
    await recordAudit(tx, operator, "claim.released", `${claim.peppolId} (${network})`);
    return toDetails(claim);
  });
}
