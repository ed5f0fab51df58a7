import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ClientCredentials, Demo } from "@/server/demo/credentials";
import { keyTokens } from "./oauth";
import type { TestClient } from "./seed";
import { type Env, launchServer, runPostern } from "./server-process";
import { scratchFolder } from "./site";

/** Postern as a newcomer has it: a folder of its own, with nothing shared with the test site. */
export function newInstallation(settings: Env = {}) {
  const dataDir = scratchFolder();
  const options = (env: Env) => ({ env: { DATA_DIR: dataDir, RATE_LIMITS: "off", ...settings, ...env }, cwd: dataDir });
  const read = (name: string) => readFileSync(join(dataDir, name), "utf8");

  return {
    dataDir,
    start: (flags: string[] = [], env: Env = {}) => launchServer(options(env), flags),
    run: (args: string[], env: Env = {}) => runPostern(args, options(env)),
    demo: () => JSON.parse(read("demo.json")) as Demo,
    postgresPid: () => parseInt(read("postgres/postmaster.pid")),
  };
}

export function asClient({ clientId, clientSecret }: ClientCredentials): TestClient {
  return { id: clientId, secret: clientSecret };
}

export function adminTokens(url: string, key: ClientCredentials) {
  return keyTokens(asClient(key), "admin", url);
}

export function withToken(url: string, token: string, init: RequestInit = {}) {
  return fetch(url, { ...init, headers: { Authorization: `Bearer ${token}` } });
}

/** Every document of the key's account, through all the pages of the list. */
export async function allDocuments(url: string, key: ClientCredentials) {
  const { access_token } = await adminTokens(url, key);
  const documents: { id: string; number: string; direction: string; status: string }[] = [];
  for (let query = "limit=200"; query;) {
    const { items, nextCursor } = await (await withToken(`${url}/api/documents?${query}`, access_token)).json();
    documents.push(...items);
    query = nextCursor && `limit=200&cursor=${encodeURIComponent(nextCursor)}`;
  }
  return documents;
}

/** The status of the health check, or 0 when nothing answers. */
export function health(url: string): Promise<number> {
  return fetch(`${url}/api/health`).then(
    ({ status }) => status,
    () => 0,
  );
}
