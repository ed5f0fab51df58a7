import type { Guard } from "@/lib/http/outbound/guard";
import { guardedRequest } from "@/lib/http/outbound/request";
import type { DocumentType } from "./document-type";
import { PARTICIPANT_SCHEME } from "./sml";
import { parseXml } from "./xml/parse";

const TIMEOUT_MS = 6000;
const MAX_BYTES = 1024 * 1024;

/** What the participant takes, or null when its SMP does not know it. Throws when the SMP does not say. */
export async function fetchDocumentTypes(smp: string, peppolId: string, guard: Guard): Promise<DocumentType[] | null> {
  const { status, body } = await guardedRequest(
    `${smp}/${encodeURIComponent(`${PARTICIPANT_SCHEME}::${peppolId.toLowerCase()}`)}`,
    {
      method: "GET",
      headers: { accept: "text/xml, application/xml", "user-agent": "Postern" },
      timeoutMs: TIMEOUT_MS,
      maxBytes: MAX_BYTES,
      maxRedirects: 3,
    },
    guard,
  );
  if (status === 404) return null;
  if (status !== 200) throw new Error(`The SMP answered ${status}.`);
  return readServiceGroup(body);
}

export async function readServiceGroup(xml: Uint8Array): Promise<DocumentType[]> {
  const types = new Map<string, DocumentType>();
  let root: string | undefined;
  await parseXml([xml], {
    open({ local, attributes }) {
      root ??= local;
      if (root !== "ServiceGroup") throw new Error("The SMP's answer is not a ServiceGroup.");
      const type = local === "ServiceMetadataReference" && referencedType(attributes.href?.value ?? "");
      if (type) types.set(`${type.scheme}::${type.value}`, type);
    },
    text() {},
    close() {},
  });
  return [...types.values()];
}

function referencedType(href: string): DocumentType {
  const marker = "/services/";
  const identifier = decodeURIComponent(href.slice(href.lastIndexOf(marker) + marker.length));
  const [, scheme, value] = /^([\w-]+)::(\P{Cc}+)$/u.exec(identifier.trim()) ?? [];
  // Skipping it would pass for "does not take this type".
  if (!href.includes(marker) || !scheme || !value) throw new Error("The SMP lists an unreadable document type.");
  return { scheme, value };
}
