/** The part of a redirect URI that tells a customer where they will land: its host, or an installed app's scheme. */
export function destinationOf(redirectUri: string): string {
  try {
    const { protocol, host } = new URL(redirectUri);
    return /^https?:$/.test(protocol) ? host : protocol;
  } catch {
    // The preview shows an address while it is still being typed.
    return redirectUri;
  }
}
