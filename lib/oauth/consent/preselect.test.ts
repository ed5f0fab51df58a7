import { expect, test } from "vitest";
import { hasHint, preselect } from "./preselect";

const companies = [
  { id: "nameless", countryCode: "CZ", euVatId: null, rn: null },
  { id: "first", countryCode: "CZ", euVatId: "CZ12345678", rn: "12345678" },
  { id: "zeros", countryCode: "CZ", euVatId: null, rn: "00123455" },
  { id: "slovak", countryCode: "SK", euVatId: "SK2020123456", rn: "12345678" },
  { id: "greek", countryCode: "GR", euVatId: "EL094259216", rn: "1234-01000" },
];

test.each([
  ["a VAT ID", { euVatId: "CZ12345678" }, "first"],
  ["lower case and spaces", { euVatId: " cz 123 456 78\t" }, "first"],
  ["no-break spaces", { euVatId: "CZ\u00a01234\u202f5678" }, "first"],
  ["dots and hyphens", { euVatId: "CZ-123.456\u201178" }, "first"],
  ["GR for EL", { euVatId: "gr094259216" }, "greek"],
  ["EL for GR", { rn: "123401000", countryCode: "el" }, "greek"],
  ["a matching VAT ID wins", { euVatId: "CZ12345678", rn: "00123455", countryCode: "CZ" }, "first"],
  ["an unknown VAT ID falls back", { euVatId: "CZ99999999", rn: "00123455", countryCode: "CZ" }, "zeros"],
  ["leading zeros left out", { rn: "123455", countryCode: "cz" }, "zeros"],
  ["leading zeros added", { rn: "0012 345 678", countryCode: "CZ" }, "first"],
  ["the country tells equal numbers apart", { rn: "12345678", countryCode: "SK" }, "slovak"],
  ["a number of another country", { rn: "00123455", countryCode: "SK" }, undefined],
  ["a number alone", { rn: "00123455" }, undefined],
  ["a country alone", { countryCode: "SK" }, undefined],
  ["part of a VAT ID", { euVatId: "CZ1234567" }, undefined],
  ["zeros in a VAT ID count", { euVatId: "EL94259216" }, undefined],
  ["punctuation alone", { euVatId: "-", rn: ".", countryCode: "CZ" }, undefined],
  ["zeros alone", { rn: "000", countryCode: "CZ" }, undefined],
])("pre-selection: %s", (_, hint, expected) => {
  expect(preselect(companies, hint)?.id).toBe(expected);
});

test.each([
  [{}, false],
  [{ rn: "1" }, false],
  [{ countryCode: "CZ" }, false],
  [{ euVatId: "\u00a0" }, false],
  [{ euVatId: "CZ1" }, true],
  [{ rn: "1", countryCode: "CZ" }, true],
])("%j is a hint: %s", (hint, expected) => {
  expect(hasHint(hint)).toBe(expected);
});
