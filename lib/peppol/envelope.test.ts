import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { envelopeXml } from "@/e2e/support/peppol/envelope";
import { openEnvelope } from "./envelope";

async function read(xml: string, chunkBytes = Infinity) {
  const chunks = [];
  for (let rest = Buffer.from(xml); rest.length > 0; rest = rest.subarray(chunkBytes))
    chunks.push(rest.subarray(0, chunkBytes));
  const envelope = openEnvelope(chunks);
  const document = await buffer(envelope.document);
  return { document, ...envelope.header() };
}

const parties = { from: "0088:1", to: "0088:2", instanceId: "id-1" };
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const SBDH = 'xmlns:sh="http://www.unece.org/cefact/namespaces/StandardBusinessDocumentHeader"';

test("the header is read, and the document keeps its text and gains the declarations it inherited", async () => {
  const document = `<Invoice\r\n xmlns:own="urn:own" a=">"><b:ID>ž😀 &amp; <![CDATA[<x>]]></b:ID><!-- c --></Invoice >`;
  const namespaces = 'xmlns="urn:default" xmlns:b="urn:b?x&amp;y" xmlns:own="urn:outer"';
  const envelope = await read(envelopeXml({ ...parties, document, namespaces }));
  expect(envelope).toMatchObject({ sender: "0088:1", receiver: "0088:2", instanceId: "id-1" });
  expect(envelope.document.toString()).toBe(
    DECLARATION + document.replace("<Invoice", `<Invoice ${SBDH} xmlns="urn:default" xmlns:b="urn:b?x&#38;y"`),
  );
});

test.each([1, 2, 3, 7, 64, 1000])("the document is cut out whole from chunks of %i bytes", async (chunkBytes) => {
  const rest = `\r\n a="😀">${"😀\r\n<a/>".repeat(200)}</D\r\n>`;
  const document = `<!--${"x".repeat(2000)}--><D${rest}<!--${"y".repeat(100)}-->`;
  const envelope = await read(envelopeXml({ ...parties, document }), chunkBytes);
  expect(envelope.document.toString()).toBe(`${DECLARATION}<D ${SBDH}${rest}`);
});

const good = envelopeXml({ ...parties, document: "<D/>" });

test.each([
  ["a bare invoice", "<Invoice/>", "root element"],
  ["a cut envelope", good.slice(0, -10), "not well-formed"],
  ["a DOCTYPE", good.replace("?>", "?><!DOCTYPE a>"), "DOCTYPE"],
  ["no document", good.replace("<D/>", ""), "no document"],
  ["two documents", good.replace("<D/>", "<D/><D/>"), "more than one"],
  ["no receiver", good.replace("0088:2", " "), "Receiver/Identifier"],
  ["an endless id", good.replace("id-1", "x".repeat(501)), "longer than"],
])("%s is refused", async (_, xml, cause) => {
  await expect(read(xml)).rejects.toMatchObject({ code: "invalid_envelope", message: expect.stringContaining(cause) });
});
