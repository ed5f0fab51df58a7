import fc from "fast-check";
import { expect, test } from "vitest";
import { isRegistered, nearMiss, REDIRECT_URI_PROBLEMS, redirectUriProblem } from "./redirect-uris";

test.each([
  ["https://app.example/cb?tenant=a%20b", false, undefined],
  ["http://localhost:8080/cb", false, undefined],
  ["http://[::1]/cb", false, undefined],
  ["com.example.app:/callback", true, undefined],
  ["myapp://callback", true, undefined],
  ["com.example.app:/callback", false, "private_scheme"],
  ["http://app.example/cb", true, "insecure"],
  ["http://localhost.app.example/cb", false, "insecure"],
  ["https://app.example/cb#", false, "fragment"],
  ["https://user@app.example/cb", false, "credentials"],
  ["https://*.app.example/cb", false, "wildcard"],
  ["javascript:alert(1)", true, "forbidden_scheme"],
  ["JavaScript://x/%0Aalert(1)", true, "forbidden_scheme"],
  ["data:text/html,x", true, "forbidden_scheme"],
  ["/callback", false, "not_absolute"],
  ["localhost:3000/cb", true, "not_absolute"],
  ["https:/app.example", false, "not_absolute"],
  ["https://app.example/a b", false, "bad_characters"],
  ["https://app.example/\r\nSet-Cookie:x", false, "bad_characters"],
])("registering %j (public: %s) gives %s", (uri, isPublic, problem) => {
  expect(redirectUriProblem(uri, { isPublic })).toBe(problem);
});

test.each([
  ["https://app.example/cb", "https://app.example/cb", true],
  ["http://127.0.0.1/cb", "http://127.0.0.1:49152/cb", true],
  ["http://localhost:3000/cb", "http://localhost/cb", true],
  ["http://[::1]/cb", "http://[::1]:1/cb", true],
  ["http://127.0.0.1/cb", "http://127.0.0.1:99999/cb", false],
  ["http://127.0.0.1/cb", "http://localhost/cb", false],
  ["http://127.0.0.1/cb", "http://127.0.0.1:80@app.example/cb", false],
  ["https://app.example/cb", "https://app.example:443/cb", false],
  ["https://app.example/cb", "https://app.example/cb/../cb", false],
  ["https://app.example/cb", "https://app.example/cb?x=1", false],
  ["https://app.example/cb", "https://APP.example/cb", false],
])("registered %s, asked for %s: %s", (registered, uri, expected) => {
  expect(isRegistered([registered], uri)).toBe(expected);
});

test.each([
  ["https://app.example/cb/", "a final slash"],
  ["http://app.example/cb", "http against https"],
  ["https://app.example/CB", "upper and lower case"],
  ["https://www.app.example/cb", "www. in the host name"],
  ["https://app.example:8443/cb", "its port"],
  ["https://app.example/cb?x=1", "its query"],
  ["https%3A%2F%2Fapp.example%2Fcb", "being percent-encoded twice"],
  ["https://app.example/other", "its path"],
  ["https://other.example/cb", undefined],
])("%s differs by %s", (uri, difference) => {
  expect(nearMiss(["https://app.example/cb"], uri)).toBe(difference);
});

const pieces = fc.constantFrom(
  ..."http :// https:// http:// localhost 127.0.0.1 app.example : 80 @ / \\ ? # . %".split(" "),
);
const anyUri = fc.oneof(
  fc.array(pieces, { maxLength: 8 }).map((parts) => parts.join("")),
  fc.webUrl({ withQueryParameters: true }),
  fc.string({ unit: "binary" }),
);

test("any text is a safe redirect URI or has a named problem", () => {
  const property = fc.property(anyUri, (uri) => {
    const problem = redirectUriProblem(uri, { isPublic: false });
    if (problem) return problem in REDIRECT_URI_PROBLEMS;
    const { protocol, hostname } = new URL(uri);
    return isRegistered([uri], uri) && (protocol === "https:" || ["localhost", "127.0.0.1"].includes(hostname));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("whatever matches a loopback URI leads to that host and path", () => {
  const property = fc.property(anyUri, (middle) => {
    const uri = `http://127.0.0.1${middle}/cb`;
    return (
      !isRegistered(["http://127.0.0.1/cb"], uri) || new URL(uri).hostname + new URL(uri).pathname === "127.0.0.1/cb"
    );
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
