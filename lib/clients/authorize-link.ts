export interface AuthorizeLinkParts {
  clientId: string;
  redirectUri: string;
  scopes: readonly string[];
  state?: string;
  euVatId?: string;
  rn?: string;
  countryCode?: string;
  locale?: string;
  codeChallenge?: string;
}

/** The address that sends a customer to the consent page (RFC 6749 §4.1.1). Empty parts are left out. */
export function authorizeLink(appUrl: string, parts: AuthorizeLinkParts): string {
  const parameters = {
    response_type: "code",
    client_id: parts.clientId,
    redirect_uri: parts.redirectUri,
    scope: parts.scopes.join(" "),
    state: parts.state,
    euVatId: parts.euVatId?.trim(),
    rn: parts.rn?.trim(),
    countryCode: parts.countryCode?.trim().toUpperCase(),
    ui_locales: parts.locale,
    code_challenge: parts.codeChallenge,
    code_challenge_method: parts.codeChallenge && "S256",
  };
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) if (value) query.set(name, value);
  return `${appUrl}/api/auth/authorize?${query}`;
}
