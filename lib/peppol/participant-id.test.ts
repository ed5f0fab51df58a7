import { expect, test } from "vitest";
import { candidatesForRegistrationNumber, candidatesForVatId } from "./candidates";
import { parseParticipantId } from "./participant-id";

test.each([
  ["9929:CZ12345678", "9929:CZ12345678"],
  [" 9929 : cz 1234\u00a05678\n", "9929:CZ12345678"],
  ["\u200b9929：CZ12345678\ufeff", "9929:CZ12345678"],
  ["ISO6523-actorid-upis::9915:test", "9915:test"],
  ["0208:0677.424.046", "0208:0677424046"],
  ["0007:556677–8899", "0007:5566778899"],
  ["0204:991-33333TEST-33", "0204:991-33333TEST-33"],
  ["0088:123abc", "0088:123abc"],
])("%j is %s", (typed, id) => {
  expect(parseParticipantId(typed).id).toBe(id);
});

test.each([
  ["CZ12345678", "form"],
  ["9929:", "form"],
  ["9929:CZ\0", "form"],
  ["9929:\ud800", "form"],
  [`0088:${"1".repeat(131)}`, "form"],
  ["1234:5678", "scheme"],
  ["9908:745707327", "scheme"],
])("%j is refused for its %s", (typed, fault) => {
  expect(parseParticipantId(typed).fault).toBe(fault);
});

test.each([
  ["CZ12345678", ["9929:CZ12345678"]],
  ["SK2020317068", ["9950:SK2020317068", "0245:2020317068"]],
  ["BE0677424046", ["9925:BE0677424046", "0208:0677424046"]],
  ["EL094014201", ["9933:EL094014201", "9933:094014201", "9933:GR094014201"]],
  ["SE556677889901", ["0007:5566778899"]],
  ["FI12345678", ["0216:003712345678"]],
  ["US123456789", []],
])("the VAT ID %s may be registered as %j", (vatId, ids) => {
  expect(candidatesForVatId(vatId)).toEqual(ids);
});

test.each([
  ["00123455", "CZ", ["9929:CZ00123455"]],
  ["35757442", "SK", ["0158:35757442"]],
  ["73282932000074", "FR", ["0009:73282932000074", "0225:732829320"]],
  ["991-33333TEST-33", "DE", ["0204:991-33333TEST-33"]],
  ["HRB12345", "DE", []],
])("the registration number %s in %s may be registered as %j", (rn, country, ids) => {
  expect(candidatesForRegistrationNumber(rn, country)).toEqual(ids);
});
