import { CompactSign, compactVerify, errors } from "jose";
import { DAY } from "@/lib/platform/clock";
import { deriveKey } from "@/lib/platform/secrets";
import { shared } from "@/lib/platform/shared";
import { type ChainClaims, fromClaims, type ScopedChain, toClaims } from "./chain";

export const REFRESH_TOKEN_MS = 30 * DAY;

const PREFIX = "postern_rt_";

/**
 * A refresh token is its own record: an HS256 JWS that names its chain and its position in it. Issuing one writes
 * nothing, and the same facts always give the same token, so a successor can be handed out again without storing it.
 */
export interface RefreshToken extends ScopedChain {
  position: number;
  /** In milliseconds. */
  issuedAt: number;
}

type Claims = ChainClaims & { pos: number; at: number };

export function refreshTokenExpiry(token: RefreshToken): number {
  return token.issuedAt + REFRESH_TOKEN_MS;
}

export async function writeRefreshToken(token: RefreshToken): Promise<string> {
  const claims: Claims = { ...toClaims(token), pos: token.position, at: token.issuedAt };
  const signer = new CompactSign(Buffer.from(JSON.stringify(claims))).setProtectedHeader({ alg: "HS256" });
  return PREFIX + (await signer.sign(await key()));
}

/** Undefined unless this server issued it. Says nothing about whether it is still good. */
export async function readRefreshToken(text: string): Promise<RefreshToken | undefined> {
  if (!text.startsWith(PREFIX) || /\s/.test(text)) return undefined;
  try {
    const { payload } = await compactVerify(text.slice(PREFIX.length), await key(), { algorithms: ["HS256"] });
    const claims: Claims = JSON.parse(Buffer.from(payload).toString());
    return { ...fromClaims(claims), position: claims.pos, issuedAt: claims.at };
  } catch (error) {
    if (error instanceof errors.JOSEError) return undefined;
    throw error;
  }
}

function key(): Promise<CryptoKey> {
  return shared("refresh token key", () =>
    crypto.subtle.importKey("raw", deriveKey("refresh token"), { name: "HMAC", hash: "SHA-256" }, false, [
      "sign",
      "verify",
    ]),
  );
}
