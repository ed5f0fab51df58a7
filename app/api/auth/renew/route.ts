import { preflight } from "@/lib/http/answers";
import { oauthEndpoint } from "@/lib/oauth/endpoint";
import { renew } from "@/lib/oauth/renewal";

export const POST = oauthEndpoint("/api/auth/renew", renew);
export const OPTIONS = preflight;
