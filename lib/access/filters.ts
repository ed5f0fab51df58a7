import type { Prisma } from "@/lib/platform/generated/client";
import type { Access } from "./access";

/** The companies that an access covers, archived ones left out. */
export function coveredParticipants({ accountId, participantIds }: Access): Prisma.ParticipantWhereInput {
  return { accountId, archivedAt: null, ...(participantIds === "all" ? {} : { id: { in: [...participantIds] } }) };
}
