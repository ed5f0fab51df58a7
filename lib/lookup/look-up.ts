import { findHolder } from "@/lib/participants/claims";
import { BILLING_TYPES } from "@/lib/peppol/document-type";
import { now } from "@/lib/platform/clock";
import { type Network, settings } from "@/lib/platform/settings";
import { candidatesFor, type LookupQuery } from "./query";
import { findRegistration } from "./registration";

export interface LookupAnswer {
  registered: boolean;
  /** The ID that answered. When none did, the one that was asked for by `peppolId`, or null. */
  peppolId: string | null;
  documentTypes: string[];
  network: Network;
  checkedAt: Date;
}

/** Asks about all candidates at once. "Not registered" needs a clear no for every one of them. */
export async function lookUp(query: LookupQuery): Promise<LookupAnswer> {
  const { network } = settings();
  const asked = candidatesFor(query).map((peppolId) => askAbout(network, peppolId));
  const settled = Promise.allSettled(asked);
  for (const asking of asked) {
    const answer = await asking.catch(() => undefined);
    if (answer?.registered) return answer;
  }
  const absences = (await settled).map((result) => {
    if (result.status === "rejected") throw result.reason;
    return result.value;
  });
  const oldest = absences.reduce((a, b) => (b.checkedAt < a.checkedAt ? b : a));
  return query.peppolId ? oldest : { ...oldest, peppolId: null };
}

async function askAbout(network: Network, peppolId: string): Promise<LookupAnswer> {
  if (network === "local") {
    const holder = await findHolder(network, peppolId);
    const documentTypes = holder ? BILLING_TYPES : [];
    return { registered: !!holder, peppolId: holder?.peppolId ?? peppolId, documentTypes, network, checkedAt: now() };
  }
  const { documentTypes: types, checkedAt } = await findRegistration(network, peppolId);
  const documentTypes = [...new Set(types?.map(({ value }) => value))];
  return { registered: types !== null, peppolId, documentTypes, network, checkedAt };
}
