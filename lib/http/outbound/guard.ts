import type { LookupAddress } from "node:dns";
import { lookup, Resolver } from "node:dns/promises";
import { isIPv4 } from "node:net";
import { settings } from "@/lib/platform/settings";
import { type AddressRules, ANY_ADDRESS, PUBLIC_ONLY } from "./address-rules";

export interface Guard extends AddressRules {
  resolve(hostname: string): Promise<LookupAddress[]>;
}

/** The guard that the operator's settings call for. */
export function outboundGuard(dnsServer?: string): Guard {
  // Private names often live in the hosts file, which only the system's resolver reads.
  if (settings().allowPrivateUrls) return { ...ANY_ADDRESS, resolve: (hostname) => lookup(hostname, { all: true }) };
  return { ...PUBLIC_ONLY, resolve: (hostname) => resolveByDns(hostname, dnsServer) };
}

/** Gives up on a silent server after about four seconds. */
export async function dnsResolver(server: string | undefined): Promise<Resolver> {
  const resolver = new Resolver({ timeout: 1250, tries: 2 });
  if (!server) return resolver;
  // A resolver takes only addresses, and the operator may have given a name.
  const { hostname, port } = new URL(`dns://${server}`);
  const isAddress = hostname.startsWith("[") || isIPv4(hostname);
  resolver.setServers([`${isAddress ? hostname : (await lookup(hostname, 4)).address}:${Number(port) || 53}`]);
  return resolver;
}

/** Not `lookup`, which waits in a small thread pool that a few dead name servers could fill. */
export async function resolveByDns(hostname: string, server: string | undefined): Promise<LookupAddress[]> {
  const resolver = await dnsResolver(server);
  const [v4, v6] = await Promise.allSettled([resolver.resolve4(hostname), resolver.resolve6(hostname)]);
  if (v4.status === "rejected" && v6.status === "rejected") throw v4.reason;
  return [
    ...(v4.status === "fulfilled" ? v4.value : []).map((address) => ({ address, family: 4 })),
    ...(v6.status === "fulfilled" ? v6.value : []).map((address) => ({ address, family: 6 })),
  ];
}
