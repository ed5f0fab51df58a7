import { expect, test } from "vitest";
import { smlName, smpAddress } from "./sml";

test.each([
  ["9915:test", "eh5boavaktmbgzyh2a63dz4qov33fvp5nsdvqklucfraayoodw6a"],
  ["0088:1234567890123", "sjsyvccmqyjxk3weuapffq4x3umcrf4qryherj4vovhmonh7gccq"],
  ["0088:123ABC", "y7dzfxaf3d4cjz4kcgrxtec6twvcga4ky7zwa5boif6mswd4tdrq"],
  ["0208:0677424046", "yrudm3nqrm76uobzh4griobewmqd4mx574cfdtm75zphrex4ydya"],
])("the DNS name of %s", (peppolId, label) => {
  expect(smlName(peppolId, "test")).toBe(`${label}.iso6523-actorid-upis.participant.sml.test.tech.peppol.org`);
  expect(smlName(peppolId, "production")).toBe(`${label}.iso6523-actorid-upis.participant.sml.prod.tech.peppol.org`);
});

const record = (regexp: string, changes = {}) => ({
  ...{ order: 100, preference: 10, flags: "U", service: "Meta:SMP", replacement: "", regexp },
  ...changes,
});

test.each([
  ["a path and a final slash", [record("!.*!https://smp.example/path/!")], "https://smp.example/path"],
  ["an anchored pattern", [record("!^.*$!https://smp.example!", { service: "meta:smp" })], "https://smp.example"],
  [
    "two records",
    [record("!.*!https://b.example!"), record("!.*!https://a.example!", { preference: 1 })],
    "https://a.example",
  ],
  ["only another service", [record("!.*!https://smp.example!", { service: "SIP+D2U" })], null],
])("the SMP's address, given %s", (_, records, address) => {
  expect(smpAddress(records)).toBe(address);
});

test("a record without an address is a failure, not an absence", () => {
  expect(() => smpAddress([record("")])).toThrow("holds no address");
});
