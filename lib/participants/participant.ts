import type { Prisma } from "@/lib/platform/generated/client";
import { settings } from "@/lib/platform/settings";

export interface Participant {
  id: string;
  name: string;
  countryCode: string;
  euVatId: string | null;
  rn: string | null;
  email: string | null;
  /** Every ID that the company claims. */
  peppolIds: string[];
  /** Those of them whose claim does not hold on the configured network. */
  pendingPeppolIds: string[];
  status: "active" | "pending";
}

export const WITH_CLAIMS = {
  claims: { orderBy: { id: "asc" }, select: { peppolId: true, holdings: { select: { network: true } } } },
} as const satisfies Prisma.ParticipantInclude;

type Row = Prisma.ParticipantGetPayload<{ include: typeof WITH_CLAIMS }>;

export function toParticipant({ id, name, countryCode, euVatId, rn, email, claims }: Row): Participant {
  const { network } = settings();
  const pending = claims.filter((claim) => !claim.holdings.some((holding) => holding.network === network));
  return {
    id,
    name,
    countryCode,
    euVatId,
    rn,
    email,
    peppolIds: claims.map((claim) => claim.peppolId),
    pendingPeppolIds: pending.map((claim) => claim.peppolId),
    status: pending.length < claims.length ? "active" : "pending",
  };
}
