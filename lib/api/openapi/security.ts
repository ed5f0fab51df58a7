import type { oas31 } from "zod-openapi";
import { type Action, ACTIONS, scopesAllowing } from "@/lib/access/actions";
import { type Scope, SCOPES } from "@/lib/access/scopes";
import type { Operation } from "../operation";

export function securitySchemes(appUrl: string): Record<string, oas31.SecuritySchemeObject> {
  const tokenUrl = `${appUrl}/api/auth/token`;
  const scopes = Object.fromEntries(SCOPES.map((scope) => [scope, describeScope(scope)]));
  const flow = { tokenUrl, refreshUrl: tokenUrl, scopes };
  return {
    accessToken: {
      type: "oauth2",
      description: "An access token",
      flows: {
        clientCredentials: flow,
        authorizationCode: { authorizationUrl: `${appUrl}/api/auth/authorize`, ...flow },
      },
    },
    clientSecret: { type: "http", scheme: "basic", description: "Client credentials, as HTTP Basic or in the body" },
    affiliateId: { type: "apiKey", in: "query", name: "affiliateId", description: "The `affiliateId` in the query" },
    inboundSecret: {
      type: "apiKey",
      in: "header",
      name: "X-Inbound-Secret",
      description: "The header `X-Inbound-Secret`",
    },
  };
}

/** Any one of the requirements will do, so each scope that allows the operation is a requirement of its own. */
export function securityOf({ security, actions }: Operation): oas31.SecurityRequirementObject[] {
  switch (security) {
    case "none":
      return [];
    case "client":
      // OpenAPI has no scheme for credentials in the body, so they appear as fields and as the empty requirement.
      return [{ clientSecret: [] }, {}];
    case "affiliate":
      return [{ affiliateId: [] }, { accessToken: [] }];
    case "inbound":
      return [{ inboundSecret: [] }];
    case undefined:
      return actions ? scopesAllowing(...actions).map((scope) => ({ accessToken: [scope] })) : [{ accessToken: [] }];
  }
}

function describeScope(scope: Scope): string {
  const allowed = (Object.keys(ACTIONS) as Action[]).filter((action) => scopesAllowing(action).includes(scope));
  return allowed.map((action) => `${ACTIONS[action].summary}.`).join(" ");
}
