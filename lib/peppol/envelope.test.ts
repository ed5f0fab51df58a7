import { expect, test } from "vitest";
import { envelopeXml } from "@/e2e/support/peppol/envelope";
import { readEnvelope } from "./envelope";

const read = (xml: string) => readEnvelope([Buffer.from(xml)]);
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

test("the document is cut out whole wherever the chunks end", async () => {
  const inside = "😀\r\n<a/>".repeat(20_000);
  for (let shift = 0; shift < 8; shift++) {
    const document = `<!--${"x".repeat(shift)}--><D>${inside}</D>`;
    const envelope = await read(envelopeXml({ ...parties, document }));
    expect(envelope.document.toString() === `${DECLARATION}<D ${SBDH}>${inside}</D>`).toBe(true);
  }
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
