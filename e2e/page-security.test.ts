import { test } from "vitest";
import { expect, newPage } from "./support/browser";
import { newOwner } from "./support/people";
import { callAction } from "./support/server-action";
import { postCredentials, signInCookie } from "./support/sign-in";
import { siteUrl, startInstance } from "./support/site";

async function load(path: string) {
  const response = await fetch(siteUrl(path));
  const policy = response.headers.get("content-security-policy") ?? "";
  return { headers: response.headers, policy, nonce: /'nonce-([^']+)'/.exec(policy)?.[1], html: await response.text() };
}

test.each(["/", "/sign-in", "/no-such-page"])(
  "%s has a strict policy with a fresh nonce on every script",
  async (path) => {
    const { headers, policy, nonce, html } = await load(path);
    for (const rule of ["default-src 'self'", "frame-ancestors 'none'", "base-uri 'none'", "form-action 'self'"]) {
      expect(policy).toContain(rule);
    }
    expect(policy).not.toContain("unsafe-");
    expect(headers.get("x-content-type-options")).toBe("nosniff");
    expect(headers.get("cache-control")).toContain("no-store");
    expect(new Set(html.match(/<script[^>]*>/g)?.map((tag) => /nonce="([^"]+)"/.exec(tag)?.[1]))).toEqual(
      new Set([nonce]),
    );
    expect((await load(path)).nonce).not.toBe(nonce);
  },
);

test("a browser runs no handler that markup brings into a page", async () => {
  const page = await newPage();
  await page.goto("/sign-in");
  const violated = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        document.body.insertAdjacentHTML("beforeend", `<img src="/mark.svg" onload="document.title = 'ran'">`);
      }),
  );
  expect(violated).toBe("script-src-attr");
  await expect(page).toHaveTitle("Sign in · Postern");
});

test.each(["https://other.example", "null", "not an origin"])(
  "a form posted with the origin %s is refused",
  async (origin) => {
    const cookie = await signInCookie(await newOwner());
    const answer = await callAction("profile/actions.ts#saveName", cookie, { name: "Forged" }, { headers: { origin } });
    expect(answer.httpStatus).toBe(403);
  },
);

test("under an https address the cookie is secure, and forms work through a proxy that rewrites Host", async () => {
  const APP_URL = "https://id.example.com";
  const [{ email, password }, instance] = [await newOwner(), await startInstance({ APP_URL })];
  const response = await postCredentials({ email, password }, instance.url);
  expect(response.headers.getSetCookie().find((cookie) => cookie.includes("session-token"))).toMatch(
    /^__Secure-.*; HttpOnly; Secure; SameSite=Lax$/,
  );

  const headers = { origin: APP_URL, "x-forwarded-proto": "https" };
  const fields = { email, password, returnTo: "/settings/team" };
  expect((await callAction("sign-in/actions.ts#signIn", "", fields, { origin: instance.url, headers })).redirect).toBe(
    "/settings/team",
  );
  expect(instance.output()).not.toContain("failed to get redirect response");
});
