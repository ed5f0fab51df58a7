import { LRUCache } from "lru-cache";
import { outboundGuard } from "@/lib/http/outbound/guard";
import type { DocumentType } from "@/lib/peppol/document-type";
import { participantKey } from "@/lib/peppol/participant-id";
import { findSmp, type RealNetwork } from "@/lib/peppol/sml";
import { fetchDocumentTypes } from "@/lib/peppol/smp";
import { MINUTE, now } from "@/lib/platform/clock";
import { log } from "@/lib/platform/log";
import { Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { shared } from "@/lib/platform/shared";

const KEEP_REGISTERED_MS = 15 * MINUTE;
const KEEP_ABSENT_MS = MINUTE;
const CACHE_CHARACTERS = 16_000_000;

export interface Registration {
  /** Null when the ID is not registered. */
  documentTypes: DocumentType[] | null;
  checkedAt: Date;
}

function memory() {
  return shared("registrations", () => ({
    answers: new LRUCache<string, Registration>({
      maxSize: CACHE_CHARACTERS,
      sizeCalculation: (answer) => JSON.stringify(answer).length + 500,
    }),
    underWay: new Map<string, Promise<Registration>>(),
  }));
}

/** What a real network says of an ID. When it does not say, this is a 503, and nothing is remembered. */
export async function findRegistration(network: RealNetwork, peppolId: string): Promise<Registration> {
  const { answers, underWay } = memory();
  const key = `${network} ${participantKey(peppolId)}`;
  const known = answers.get(key);
  if (known && isFresh(known)) return known;

  const asking = underWay.get(key) ?? ask(network, peppolId).finally(() => underWay.delete(key));
  underWay.set(key, asking);
  const answer = await asking;
  answers.set(key, answer);
  return answer;
}

function isFresh({ documentTypes, checkedAt }: Registration): boolean {
  return Date.now() - checkedAt.getTime() < (documentTypes ? KEEP_REGISTERED_MS : KEEP_ABSENT_MS);
}

async function ask(network: RealNetwork, peppolId: string): Promise<Registration> {
  const { dnsServer } = settings();
  const unavailable = (source: string) => (error: Error) => {
    log().warn({ peppolId, source, cause: error.message }, "a lookup got no answer");
    throw new Refusal(
      503,
      "lookup_unavailable",
      `Could not find out whether ${peppolId} is registered: ${source} gave no usable answer. Try again shortly.`,
      { values: { peppolId }, headers: { "Retry-After": "30" } },
    );
  };
  const smp = await findSmp(peppolId, network, dnsServer).catch(unavailable("DNS"));
  if (smp === null) return { documentTypes: null, checkedAt: now() };
  const documentTypes = await fetchDocumentTypes(smp, peppolId, outboundGuard(dnsServer)).catch(unavailable("its SMP"));
  return { documentTypes, checkedAt: now() };
}
