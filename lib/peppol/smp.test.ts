import { expect, test } from "vitest";
import { readServiceGroup } from "./smp";

const href = "https://smp.example/services/a/services/busdox-docid-qns%3A%3Aurn%3Aa%3A%3AInvoice%23%23urn%3AB%3A%3A2.1";

test.each([
  ["a default namespace", `<ServiceGroup xmlns="urn:x"><ServiceMetadataReference href="${href}"/></ServiceGroup>`],
  ["prefixes", `<n:ServiceGroup xmlns:n="urn:x"><n:ServiceMetadataReference href="${href}"/></n:ServiceGroup>`],
  [
    "a repeated type",
    `\n<?xml version="1.0"?><ServiceGroup>${`<ServiceMetadataReference href="${href}"/>`.repeat(2)}</ServiceGroup>`,
  ],
])("a ServiceGroup with %s", async (_, xml) => {
  expect(await readServiceGroup(Buffer.from(xml))).toEqual([
    { scheme: "busdox-docid-qns", value: "urn:a::Invoice##urn:B::2.1" },
  ]);
});

test.each([
  ["nothing", ""],
  ["a web page", "<html><body>Maintenance</body></html>"],
  ["half an answer", `<ServiceGroup><ServiceMetadataReference href="${href}"/>`],
  ["a broken reference", `<ServiceGroup><ServiceMetadataReference href="/services/%"/></ServiceGroup>`],
  ["an entity", `<!DOCTYPE a [<!ENTITY e "e">]><ServiceGroup>&e;</ServiceGroup>`],
])("%s is a failure, not an empty list", async (_, xml) => {
  await expect(readServiceGroup(Buffer.from(xml))).rejects.toThrow();
});
