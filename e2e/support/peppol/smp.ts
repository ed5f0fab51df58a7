import type { ServerResponse } from "node:http";
import { serve } from "../loopback";

const BILLING = "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0::2.1";
export const INVOICE = `urn:oasis:names:specification:ubl:schema:xsd:Invoice-2::Invoice##${BILLING}`;
export const CREDIT_NOTE = `urn:oasis:names:specification:ubl:schema:xsd:CreditNote-2::CreditNote##${BILLING}`;

/** Takes over a request. `answer` gives the normal reply. */
export type SmpFault = (response: ServerResponse, answer: () => void) => unknown;

/** An SMP under the path /smp. Its maps are keyed by lower-case Peppol ID. */
export async function startSmp() {
  const participants = new Map<string, string[]>();
  const faults = new Map<string, SmpFault>();
  const asked: string[] = [];

  const server = await serve((request, response) => {
    const encoded = /^\/smp\/iso6523-actorid-upis%3A%3A([^/:]+)$/.exec(request.url ?? "")?.[1];
    if (!encoded) return response.writeHead(400).end();
    if (!request.headers.accept?.includes("text/xml")) return response.writeHead(406).end();
    const id = decodeURIComponent(encoded);
    asked.push(id);
    const answer = () => {
      const types = participants.get(id);
      if (!types) return response.writeHead(404).end();
      response.writeHead(200, { "content-type": "text/xml" }).end(serviceGroup(server.url + request.url, id, types));
    };
    return (faults.get(id) ?? answer)(response, answer);
  });
  return { ...server, url: `${server.url}/smp/`, participants, faults, asked };
}

function serviceGroup(url: string, id: string, types: string[]) {
  const references = types.map(
    (type) =>
      `<ns2:ServiceMetadataReference href="${url}/services/${encodeURIComponent(`busdox-docid-qns::${type}`)}"/>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<ns2:ServiceGroup xmlns="http://busdox.org/transport/identifiers/1.0/" xmlns:ns2="http://busdox.org/serviceMetadata/publishing/1.0/">
  <ParticipantIdentifier scheme="iso6523-actorid-upis">${id}</ParticipantIdentifier>
  <ns2:ServiceMetadataReferenceCollection>${references.join("")}</ns2:ServiceMetadataReferenceCollection>
</ns2:ServiceGroup>`;
}
