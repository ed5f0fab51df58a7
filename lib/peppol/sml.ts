import { createHash } from "node:crypto";
import type { NaptrRecord } from "node:dns";
import { encodeBase32LowerCaseNoPadding } from "@oslojs/encoding";
import { dnsResolver } from "@/lib/http/outbound/guard";

const ZONES = {
  test: "participant.sml.test.tech.peppol.org",
  production: "participant.sml.prod.tech.peppol.org",
};

export type RealNetwork = keyof typeof ZONES;

export const PARTICIPANT_SCHEME = "iso6523-actorid-upis";

export function smlName(peppolId: string, network: RealNetwork): string {
  const hash = createHash("sha256").update(peppolId.toLowerCase()).digest();
  return `${encodeBase32LowerCaseNoPadding(hash)}.${PARTICIPANT_SCHEME}.${ZONES[network]}`;
}

/** The address of the participant's SMP, or null when DNS says there is none. Throws when DNS does not say. */
export async function findSmp(peppolId: string, network: RealNetwork, dnsServer?: string): Promise<string | null> {
  const resolver = await dnsResolver(dnsServer);
  try {
    return smpAddress(await resolver.resolveNaptr(smlName(peppolId, network)));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOTFOUND" || code === "ENODATA") return null;
    throw error;
  }
}

/** RFC 4848 §2.2: the pattern of a U-NAPTR record matches everything, so it is never run. */
export function smpAddress(records: NaptrRecord[]): string | null {
  const [record] = records
    .filter(({ service }) => service.toLowerCase() === "meta:smp")
    .sort((a, b) => a.order - b.order || a.preference - b.preference);
  if (!record) return null;
  const address = record.regexp.split(record.regexp.charAt(0))[2];
  if (!address) throw new Error("The NAPTR record holds no address.");
  return address.replace(/\/+$/, "");
}
