/** What the browser came back with from the consent page. */
export interface Callback {
  parameters: Record<string, string>;
  stateMatches: boolean;
  issuerMatches: boolean;
  /** Present only when both match. */
  code?: string;
}

/** The playground is its own redirect URI, on whichever of the server's names it was opened. */
export function callbackUri(origin: string): string {
  return `${origin}/playground`;
}

export function isCallback(query: URLSearchParams): boolean {
  return query.has("code") || query.has("error");
}

/** RFC 6749 §10.12 and RFC 9207 §2.4. */
export function checkCallback(query: URLSearchParams, expected: { state: string; issuer: string }): Callback {
  const stateMatches = query.get("state") === expected.state;
  const issuerMatches = query.get("iss") === expected.issuer;
  const code = (stateMatches && issuerMatches && query.get("code")) || undefined;
  return { parameters: Object.fromEntries(query), stateMatches, issuerMatches, code };
}
