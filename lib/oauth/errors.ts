import { ANY_ORIGIN, json } from "@/lib/http/answers";
import { Refusal, type RefusalDetails } from "@/lib/platform/refusal";

export type OAuthErrorCode =
  | "invalid_request"
  | "invalid_client"
  | "invalid_grant"
  | "invalid_scope"
  | "unauthorized_client"
  | "unsupported_grant_type"
  | "unsupported_response_type"
  | "access_denied";

/** RFC 6749 §5.2. The description says what to do about it. */
export function oauthError(code: OAuthErrorCode, description: string, details?: RefusalDetails): Refusal {
  return new Refusal(code === "invalid_client" ? 401 : 400, code, description, details);
}

/** RFC 6750 §3.1. */
export function invalidToken(description: string): Refusal {
  const challenge = `Bearer realm="postern", error="invalid_token", error_description="${errorDescription(description)}"`;
  return new Refusal(401, "invalid_token", description, { headers: { "WWW-Authenticate": challenge } });
}

/** RFC 6749 §5.2 allows printable ASCII without the double quote and the backslash. */
export function errorDescription(message: string): string {
  return message.replaceAll('"', "'").replace(/[^\x20-\x7e]|\\/g, "?");
}

/** Refusals from reading a body have codes of their own, which RFC 6749 does not know. */
const AS_OAUTH: Record<string, string> = {
  body_too_large: "invalid_request",
  body_incomplete: "invalid_request",
  rate_limited: "temporarily_unavailable",
};

export function oauthErrorResponse({ status, code, message, details }: Refusal): Response {
  const body = { error: AS_OAUTH[code] ?? code, error_description: errorDescription(message) };
  return json(body, status, { ...ANY_ORIGIN, ...details.headers });
}
