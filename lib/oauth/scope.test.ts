import fc from "fast-check";
import { expect, test } from "vitest";
import { SCOPES } from "@/lib/access/scopes";
import { isRefusal } from "@/lib/platform/refusal";
import { resolveScopes } from "./scope";

const resolve = (allowed: readonly string[], scope?: string) =>
  resolveScopes(allowed, new Map(scope === undefined ? [] : [["scope", scope]]));

test("no scope means every allowed one but admin", () => {
  expect(resolve(["admin", "send_documents"])).toEqual(["send_documents"]);
  expect(resolve(["admin", "send_documents"], "offline_access")).toEqual(["send_documents"]);
  expect(() => resolve(["admin"])).toThrow("admin is never given by default");
});

test("any text gives allowed scopes or invalid_scope", () => {
  const word = fc.oneof(fc.constantFrom(...SCOPES, " ", "+", ",", "%20"), fc.string({ unit: "binary" }));
  const property = fc.property(fc.subarray([...SCOPES]), fc.array(word), (allowed, words) => {
    let scopes;
    try {
      scopes = resolve(allowed, words.join(" "));
    } catch (error) {
      return isRefusal(error) && error.code === "invalid_scope";
    }
    return scopes.length > 0 && scopes.every((scope) => allowed.includes(scope));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("any separator gives the scopes that were named", () => {
  const separator = fc.constantFrom(" ", "+", ",", ", ", "\n", "%20", "%2B");
  const property = fc.property(fc.subarray([...SCOPES], { minLength: 1 }), separator, (scopes, between) => {
    expect(resolve(SCOPES, scopes.toReversed().join(between))).toEqual(scopes);
  });
  fc.assert(property, { seed: 1 });
});
