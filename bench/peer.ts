// oidc-provider as a process of its own. It tells its parent where it listens, and mints refresh tokens on request.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { exportJWK, generateKeyPair } from "jose";
import Provider from "oidc-provider";
import pg from "pg";
import { PEER_SCHEMA, peerAdapter } from "./peer-adapter";

const SCOPE = "send_documents receive_documents";
const credentials = { client_id: "bench", client_secret: randomBytes(32).toString("hex") };

// As many connections as Postern's pool has.
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 20 });
await pool.query(PEER_SCHEMA);
const server = createServer();
await once(server.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

const provider = new Provider(url, {
  adapter: (kind) => peerAdapter(pool, kind),
  clients: [
    {
      ...credentials,
      token_endpoint_auth_method: "client_secret_post",
      grant_types: ["client_credentials", "authorization_code", "refresh_token"],
      redirect_uris: ["https://app.example/callback"],
    },
  ],
  scopes: ["offline_access", ...SCOPE.split(" ")],
  features: {
    clientCredentials: { enabled: true },
    introspection: { enabled: true, allowedPolicy: () => true },
    devInteractions: { enabled: false },
  },
  rotateRefreshToken: true,
  ttl: { AccessToken: 900, ClientCredentials: 900, RefreshToken: 2_592_000, Grant: 2_592_000 },
  findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  jwks: { keys: [await exportJWK((await generateKeyPair("RS256", { extractable: true })).privateKey)] },
});
server.on("request", provider.callback());

/** What the code flow would leave behind. Without the openid scope, so that no ID token is signed on renewal. */
async function mintRefreshToken(): Promise<string> {
  const client = await provider.Client.find(credentials.client_id);
  if (!client) throw new Error("The peer does not know its client.");
  const grant = new provider.Grant({ accountId: "customer", clientId: client.clientId });
  grant.addOIDCScope(SCOPE);
  const grantId = await grant.save();
  return new provider.RefreshToken({
    client,
    grantId,
    accountId: "customer",
    scope: SCOPE,
    gty: "authorization_code",
  }).save();
}

process.on("message", async (count: number) => {
  process.send?.(await Promise.all(Array.from({ length: count }, mintRefreshToken)));
});
process.on("disconnect", () => process.exit());
process.send?.({ url, credentials });
