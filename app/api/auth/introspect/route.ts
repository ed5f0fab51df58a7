import { preflight } from "@/lib/http/answers";
import { oauthEndpoint } from "@/lib/oauth/endpoint";
import { introspect } from "@/lib/oauth/introspection";

export const POST = oauthEndpoint("/api/auth/introspect", introspect);
export const OPTIONS = preflight;
