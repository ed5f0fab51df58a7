import type { Role } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";

/** A signed-in person, acting in one of their accounts. */
export interface Actor {
  accountId: string;
  personId: string;
  email: string;
  role: Role;
}

export function assertOwner(actor: Actor): void {
  if (actor.role !== "owner") throw new Refusal(403, "owner_only", "Only an owner of the account can do this.");
}
