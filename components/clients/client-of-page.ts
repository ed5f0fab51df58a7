import { notFound } from "next/navigation";
import { orNotFound } from "@/components/shell/or-not-found";
import { requireViewer, type Viewer } from "@/lib/accounts/viewer";
import { ownedClient } from "@/lib/clients/owned";
import type { Client, ClientKind } from "@/lib/platform/generated/client";

export interface ClientPageProps {
  params: Promise<{ clientId: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** The client that a page is about. Undefined for a member, to whom the layout explains why the page is empty. */
export async function clientOfPage(
  params: ClientPageProps["params"],
  kind: ClientKind,
): Promise<{ viewer: Viewer; client: Client } | undefined> {
  const viewer = await requireViewer();
  if (viewer.role !== "owner") return undefined;
  const client = await orNotFound(ownedClient(viewer.actor, (await params).clientId));
  return client.kind === kind ? { viewer, client } : notFound();
}
