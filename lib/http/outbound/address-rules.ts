import ipaddr from "ipaddr.js";

/** What a URL that a stranger supplied may lead to. */
export interface AddressRules {
  plainHttp: boolean;
  permits(address: string): boolean;
}

export type UrlFault = "invalid_url" | "not_https" | "has_credentials" | "private_address";

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR("2000::/3");

/** IPv6 forms that wrap an IPv4 address (mapped, NAT64, 6to4, Teredo) are refused whatever they wrap. */
export function isPublicAddress(address: string): boolean {
  if (ipaddr.IPv4.isValidFourPartDecimal(address)) return ipaddr.IPv4.parse(address).range() === "unicast";
  if (!ipaddr.IPv6.isValid(address)) return false;
  const parsed = ipaddr.IPv6.parse(address);
  return parsed.range() === "unicast" && parsed.match(GLOBAL_UNICAST);
}

export const PUBLIC_ONLY: AddressRules = { plainHttp: false, permits: isPublicAddress };
export const ANY_ADDRESS: AddressRules = { plainHttp: true, permits: () => true };

/** What can be told from the URL alone. A host name is judged later, by the addresses it resolves to. */
export function urlFault(text: string, rules: AddressRules): UrlFault | undefined {
  if (!URL.canParse(text)) return "invalid_url";
  const url = new URL(text);
  if (url.protocol !== "https:" && !(rules.plainHttp && url.protocol === "http:")) return "not_https";
  if (url.username || url.password) return "has_credentials";
  const address = literalAddress(url.hostname);
  return address && !rules.permits(address) ? "private_address" : undefined;
}

function literalAddress(hostname: string): string | undefined {
  if (hostname === "localhost" || hostname === "localhost.") return "127.0.0.1";
  const bare = hostname.replace(/^\[|\]$/g, "");
  return ipaddr.isValid(bare) ? bare : undefined;
}
