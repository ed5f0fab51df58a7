import type { Actor } from "@/lib/accounts/actor";
import { changeClient } from "@/lib/clients/change";
import { createClient } from "@/lib/clients/create";
import { ownedClient, ownedClients } from "@/lib/clients/owned";
import { isRegistered } from "@/lib/clients/redirect-uris";
import type { Client } from "@/lib/platform/generated/client";
import { callbackUri } from "./callback";
import { kindFor, type Method, type PlaygroundClient } from "./session";

export interface CreatedClient {
  client: PlaygroundClient;
  secret: string;
}

/** None for a member, who may not see the account's clients. */
export async function playgroundClients(actor: Actor): Promise<PlaygroundClient[]> {
  if (actor.role !== "owner") return [];
  const owned = await Promise.all([ownedClients(actor, "api_key"), ownedClients(actor, "application")]);
  return owned.flat().map(forBrowser);
}

/** An ordinary client that is ready for the method. */
export async function createClientFor(
  actor: Actor,
  method: Method,
  name: string,
  origin: string,
): Promise<CreatedClient> {
  const redirectUris = method === "credentials" ? [] : [callbackUri(origin)];
  const { client, secret } = await createClient(actor, { kind: kindFor(method), name, redirectUris });
  return { client: forBrowser(client), secret: secret ?? "" };
}

export async function registerCallback(actor: Actor, clientId: string, origin: string): Promise<void> {
  const { redirectUris } = await ownedClient(actor, clientId);
  const uri = callbackUri(origin);
  if (!isRegistered(redirectUris, uri)) await changeClient(actor, clientId, { redirectUris: [...redirectUris, uri] });
}

function forBrowser({ id, name, kind, isPublic, requireClientAuth, scopes, redirectUris }: Client): PlaygroundClient {
  return { id, name, kind, isPublic, requireClientAuth, scopes, redirectUris };
}
