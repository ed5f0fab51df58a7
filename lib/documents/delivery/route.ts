import { findHolder, type Holder } from "@/lib/participants/claims";
import type { Transaction } from "@/lib/platform/database";
import type { Document as DocumentRow } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import type { Network } from "@/lib/platform/settings";
import { type Content, insertIncoming } from "../insert";

/** The way that a document takes to its recipient. */
export interface Route {
  /** What the sender's document is once `start` has run. */
  status: "delivered" | "queued";
  /** Runs in the transaction that sends the document. */
  start(tx: Transaction, outgoing: DocumentRow): Promise<void>;
}

/** Runs before the transaction, so that it may take its time. Refuses a recipient who cannot be reached. */
export async function chooseRoute(network: Network, content: Content): Promise<Route> {
  const recipient = await findHolder(network, content.recipientPeppolId);
  return recipient ? routeInside(recipient) : routeOutside(network, content);
}

function routeInside(recipient: Holder): Route {
  return {
    status: "delivered",
    async start(tx, outgoing) {
      await insertIncoming(tx, recipient, outgoing);
    },
  };
}

async function routeOutside(network: Network, { recipientPeppolId: peppolId }: Content): Promise<Route> {
  throw new Refusal(
    422,
    "recipient_not_registered",
    `The customer's EndpointID ${peppolId} is not registered on the ${network} network.`,
    { values: { peppolId } },
  );
}
