import { z } from "zod";
import type { TokenPair } from "@/lib/oauth/token-pair";
import { participantSummarySchema } from "./me";

export const tokensSchema = z
  .object({
    access_token: z.string().describe("A JWT (RFC 9068). Send it as `Authorization: Bearer …`."),
    token_type: z.literal("Bearer"),
    expires_in: z.int().meta({ description: "Seconds until the access token expires.", example: 900 }),
    refresh_token: z.string().describe("Replaced on each use, so store the newest."),
    refresh_token_expires_in: z.int().meta({ description: "In seconds.", example: 2592000 }),
    scope: z.string().meta({ description: "What was granted, separated by spaces.", example: "send_documents" }),
    participants: z
      .array(participantSummarySchema)
      .optional()
      .describe("The companies that were approved. Only in the answer to `authorization_code`."),
  })
  .meta({ id: "Tokens" }) satisfies z.ZodType<TokenPair>;

export const introspectionSchema = z
  .discriminatedUnion("active", [
    z
      .object({
        active: z.literal(true),
        scope: z.string().describe("The scopes that the token has now."),
        client_id: z.string(),
        sub: z.string().describe("The account that approved the grant, or the client for client credentials."),
        account_id: z.string(),
        iss: z.string(),
        iat: z.int().describe("In seconds since 1970."),
        exp: z.int().describe("In seconds since 1970."),
        token_type: z.literal("Bearer").optional().describe("Access tokens only."),
        aud: z.string().optional().describe("Access tokens only."),
        jti: z.string().optional().describe("Access tokens only."),
      })
      .describe("A token that works"),
    z.object({ active: z.literal(false) }).describe("An ended, expired or unknown token, or another client's"),
  ])
  .meta({ id: "Introspection" });

export const oauthErrorSchema = z
  .object({
    error: z.string().describe("A code of RFC 6749 §5.2."),
    error_description: z.string().describe("What to do about it."),
  })
  .meta({ id: "OAuthError" });
