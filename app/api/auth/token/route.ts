import { preflight } from "@/lib/http/answers";
import { oauthEndpoint } from "@/lib/oauth/endpoint";
import { answerTokenRequest } from "@/lib/oauth/token-request";

export const POST = oauthEndpoint("/api/auth/token", answerTokenRequest);
export const OPTIONS = preflight;
