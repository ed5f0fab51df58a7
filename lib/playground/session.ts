import type { CompanyHint } from "@/lib/oauth/consent/preselect";
import type { Client, ClientKind } from "@/lib/platform/generated/client";
import type { Callback } from "./callback";
import type { Exchange } from "./exchange";
import type { Proof } from "./proof";

export const METHODS = ["credentials", "ownKey", "application", "affiliate"] as const;

export type Method = (typeof METHODS)[number];

export type PlaygroundClient = Pick<
  Client,
  "id" | "name" | "kind" | "isPublic" | "requireClientAuth" | "scopes" | "redirectUris"
>;

export type RequestName = "token" | "call" | "renew" | "revoke" | "lookup";

export interface Tokens {
  access_token: string;
  refresh_token: string;
}

/** One run through one method, with one client. It lives in the page's memory. */
export interface Session {
  method: Method;
  client?: PlaygroundClient;
  secret: string;
  scopes: string[];
  hint: CompanyHint;
  proof?: Proof;
  callback?: Callback;
  tokens?: Tokens;
  /** The last time that each request was sent. */
  exchanges: Partial<Record<RequestName, Exchange>>;
}

export function kindFor(method: Method): ClientKind {
  return method === "application" ? "application" : "api_key";
}

export function newSession(method: Method, client?: PlaygroundClient, secret = ""): Session {
  const allowed = client?.scopes ?? [];
  const scopes = allowed.length > 1 ? allowed.filter((scope) => scope !== "admin") : allowed;
  return { method, client, secret, scopes, hint: {}, exchanges: {} };
}

/** Starts over with another method, keeping the client and its secret when they suit that one too. */
export function withMethod({ client, secret }: Session, method: Method, clients: PlaygroundClient[]): Session {
  const suitable = clients.filter(({ kind }) => kind === kindFor(method));
  const kept = suitable.find(({ id }) => id === client?.id);
  return kept ? newSession(method, kept, secret) : newSession(method, suitable[0]);
}

/** New tokens start a new chain, so what was done with the last one is cleared away. */
export function withExchange(session: Session, name: RequestName, exchange: Exchange): Session {
  const tokens = tokensIn(exchange);
  const earlier = name === "token" && tokens ? {} : session.exchanges;
  return { ...session, tokens: tokens ?? session.tokens, exchanges: { ...earlier, [name]: exchange } };
}

export function tokensIn({ answer }: Exchange): Tokens | undefined {
  const { access_token, refresh_token } = (answer?.json ?? {}) as Partial<Tokens>;
  return access_token && refresh_token ? { access_token, refresh_token } : undefined;
}
