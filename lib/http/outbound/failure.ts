import type { UrlFault } from "./address-rules";

const REASONS = {
  invalid_url: "The address is not a URL.",
  not_https: "The address must begin with https://.",
  has_credentials: "The address must not hold a user name or password.",
  private_address: "The address is not on the public internet.",
  unknown_host: "The host name could not be resolved.",
  bad_certificate: "The server's TLS certificate was not accepted.",
  connection_failed: "The connection failed or was cut off.",
  timed_out: "The server did not answer in time.",
  too_large: "The answer is too large.",
  too_many_redirects: "The server redirected too many times.",
} satisfies Record<UrlFault, string> & Record<string, string>;

export type OutboundFault = keyof typeof REASONS;

/** Its message names no address, so it is safe to show to whoever supplied the URL. */
export class OutboundFailure extends Error {
  constructor(
    readonly fault: OutboundFault,
    cause?: unknown,
  ) {
    super(REASONS[fault], { cause });
  }
}

export function asOutboundFailure(error: unknown): OutboundFailure {
  if (error instanceof OutboundFailure) return error;
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  return new OutboundFailure(/CERT|UNABLE_TO_VERIFY/.test(code) ? "bad_certificate" : "connection_failed", error);
}
