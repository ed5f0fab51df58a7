import { preflight } from "@/lib/http/answers";
import { oauthEndpoint } from "@/lib/oauth/endpoint";
import { revoke } from "@/lib/oauth/revocation";

export const POST = oauthEndpoint("/api/auth/revoke", revoke);
export const OPTIONS = preflight;
