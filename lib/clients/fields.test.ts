import { expect, test } from "vitest";
import { checkFields } from "./fields";

const confidential = { isPublic: false };
const uris = (count: number) => Array.from({ length: count }, (_, index) => `https://app.example/${index}`);

test.each([
  ["a name with a line break, NUL and half a surrogate pair", { name: " A\r\nb\0c\ud800" }, { name: "A b c" }],
  ["an emptied link and description", { termsUrl: " ", description: "" }, { termsUrl: null, description: null }],
  [
    "a pasted link",
    { homepageUrl: " HTTPS://příklad.example/?a=b\n" },
    { homepageUrl: "HTTPS://příklad.example/?a=b" },
  ],
  ["repeated scopes", { scopes: ["send_documents", "admin", "admin"] }, { scopes: ["admin", "send_documents"] }],
  ["fifty redirect URIs, some twice", { redirectUris: [...uris(50), "", ` ${uris(1)} `] }, { redirectUris: uris(50) }],
])("%s is tidied, and nothing else is touched", (_, given, stored) => {
  expect(checkFields(given, confidential)).toEqual(stored);
});

test.each([
  [{ name: " \0\u200b" }, "client_name_missing"],
  [{ name: "x".repeat(81) }, "client_text_too_long"],
  [{ description: "x".repeat(301) }, "client_text_too_long"],
  [{ homepageUrl: "javascript:alert(1)//https://app.example" }, "client_link_invalid"],
  [{ homepageUrl: "app.example" }, "client_link_invalid"],
  [{ privacyUrl: "https://bank.example@other.example" }, "client_link_invalid"],
  [{ privacyUrl: "https:app.example" }, "client_link_invalid"],
  [{ termsUrl: "data:text/html,hello" }, "client_link_invalid"],
  [{ termsUrl: "https://app.example/a\0b" }, "client_link_invalid"],
  [{ scopes: [] }, "client_scopes_missing"],
  [{ scopes: ["root"] }, "client_scope_unknown"],
  [{ redirectUris: uris(51) }, "too_many_redirect_uris"],
  [{ redirectUris: ["https://app.example/\0"] }, "redirect_uri_bad_characters"],
  [{ redirectUris: ["com.example.app:/callback"] }, "redirect_uri_private_scheme"],
])("%o is refused as %s", (given, code) => {
  const refusal = expect.objectContaining({ code, details: expect.objectContaining({ field: Object.keys(given)[0] }) });
  expect(() => checkFields(given, confidential)).toThrow(refusal);
});

test("a public client may use a scheme of its own, and cannot be required to authenticate", () => {
  const redirectUris = ["com.example.app:/callback"];
  const stored = checkFields({ redirectUris, requireClientAuth: true }, { isPublic: true });
  expect(stored).toEqual({ redirectUris, requireClientAuth: false });
});
