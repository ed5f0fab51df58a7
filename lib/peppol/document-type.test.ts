import { expect, test } from "vitest";
import { matchDocumentType } from "./document-type";

const invoice = (customization: string) => `urn:ubl::Invoice##${customization}::2.1`;

test.each([
  ["busdox-docid-qns", "urn:a", "urn:a", true],
  ["busdox-docid-qns", "urn:A", "urn:a", false],
  ["busdox-docid-qns", "urn:a*", "urn:a@b", false],
  ["peppol-doctype-wildcard", "urn:a", "urn:a", true],
  ["peppol-doctype-wildcard", "urn:a", "urn:a@b", false],
  ["peppol-doctype-wildcard", "urn:a*", "urn:a", true],
  ["peppol-doctype-wildcard", "urn:a*", "urn:a@b@c", true],
  ["peppol-doctype-wildcard", "urn:a*", "urn:ab", false],
  ["another-scheme", "urn:a", "urn:a", false],
])("%s %s takes %s: %s", (scheme, offered, sent, taken) => {
  const value = invoice(sent);
  const match = matchDocumentType(value, [{ scheme, value: invoice(offered) }]);
  expect(match).toEqual(taken ? { scheme, value } : undefined);
});
