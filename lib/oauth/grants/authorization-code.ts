import { commonScopes } from "@/lib/access/scopes";
import type { AuthenticatedClient } from "@/lib/clients/authenticate";
import { noteUse } from "@/lib/clients/last-use";
import { nearMiss } from "@/lib/clients/redirect-uris";
import { type ParticipantSummary, participantSummaries } from "@/lib/participants/summaries";
import { now } from "@/lib/platform/clock";
import { db } from "@/lib/platform/database";
import { sha256 } from "@/lib/platform/secrets";
import { endChain } from "../chain";
import { type OAuthRequest, required } from "../endpoint";
import { oauthError } from "../errors";
import { checkVerifier } from "../pkce";
import { standingOf } from "../standing";
import { openChain, type TokenPair } from "../token-pair";

/** RFC 6749 §4.1.3. A request that fails a check leaves the code as it was, so a thief cannot spoil it. */
export async function authorizationCode(
  { fields }: OAuthRequest,
  client: AuthenticatedClient,
): Promise<TokenPair & { participants: ParticipantSummary[] }> {
  const hash = sha256(required(fields, "code"));
  const code = await db().authorizationCode.findUnique({ where: { hash }, include: { grant: true } });
  if (code?.grant.clientId !== client.id) {
    throw oauthError("invalid_grant", "The code is unknown, or was issued to another client. Start the flow again.");
  }
  checkVerifier(code.codeChallenge, fields.get("code_verifier"));
  if (code.redeemedAt) return refuseSecondUse(code.chainId);
  checkRedirectUri(code.redirectUri, required(fields, "redirect_uri"));
  if (code.expiresAt <= now()) {
    throw oauthError("invalid_grant", "The code has expired: it lasts 60 seconds. Start the flow again.");
  }

  const chain = { id: code.chainId, clientId: client.id, generation: code.generation, grantId: code.grantId };
  const standing = await standingOf({ chain, scopes: commonScopes(code.grant.scopes) });
  if (!standing || standing.ended) {
    throw oauthError("invalid_grant", `The code has ended: ${standing?.ended ?? "its client is gone"}.`);
  }
  const { access } = standing;
  if (access.scopes.length === 0) {
    throw oauthError("invalid_scope", `This client may no longer have ${code.grant.scopes.join(", ")}.`);
  }
  const participants = await participantSummaries(access);
  const tokens = await openChain({ chain, scopes: [...access.scopes] }, access.accountId);

  // Last, so that nothing can fail between using the code up and answering.
  const redeemed = await db().authorizationCode.updateMany({
    where: { hash, redeemedAt: null },
    data: { redeemedAt: now() },
  });
  if (redeemed.count === 0) return refuseSecondUse(code.chainId);
  noteUse(chain);
  return { ...tokens, participants };
}

function checkRedirectUri(expected: string, given: string): void {
  if (given === expected) return;
  const difference = nearMiss([expected], given);
  const how = difference ? ` by ${difference}` : "";
  throw oauthError(
    "invalid_grant",
    `redirect_uri differs from the one in the authorization request${how}. Send the same.`,
  );
}

/** RFC 6749 §4.1.2: one of the two uses may be a thief's, so the tokens it bought end. */
async function refuseSecondUse(chainId: string): Promise<never> {
  await endChain(chainId);
  throw oauthError(
    "invalid_grant",
    "The code was already used, so the tokens it bought have ended. Start the flow again.",
  );
}
