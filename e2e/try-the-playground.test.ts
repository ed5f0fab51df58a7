import { test } from "vitest";
import { ownedClients } from "@/lib/clients/owned";
import { listSecrets } from "@/lib/clients/secrets";
import { expect, newPage } from "./support/browser";
import { keyTokens } from "./support/oauth";
import { kept, press, send, step, tabText } from "./support/playground";
import { runSample } from "./support/samples";
import { CALLBACK, seedColleague, seedCompany, seedKey, seedOwner } from "./support/seed";
import { callAction } from "./support/server-action";
import { signedInPage, signIn, signInCookie } from "./support/sign-in";

test("a newcomer makes a first call in three clicks, then renews and revokes", async () => {
  const owner = await seedOwner();
  const page = await newPage();
  await page.goto("/playground");
  await signIn(page, owner);
  const cookies: (string | null)[] = [];
  page.on(
    "request",
    async (request) => request.url().includes("/api/") && cookies.push(await request.headerValue("cookie")),
  );

  await press(page, "Create an API key");
  const tokens = await send(page, "Get a token");
  expect(await send(page, "Call the API")).toMatchObject({ account: { id: owner.account.id } });

  const [key] = await ownedClients(owner.actor, "api_key");
  expect(JSON.parse(await tabText(page, "Get a token", "Decoded token"))).toMatchObject({
    header: { typ: "at+jwt" },
    claims: { client_id: key?.id, scope: expect.not.stringContaining("admin") },
  });
  const secret = await page.getByLabel("client_secret").inputValue();
  expect(await tabText(page, "Get a token", "HTTP")).not.toContain(secret);
  const again = JSON.parse(await runSample("curl", await tabText(page, "Get a token", "curl")));
  expect(again.scope).toBe(tokens.scope);

  const renewed = await send(page, "Renew");
  expect(renewed.refresh_token).not.toBe(tokens.refresh_token);
  await send(page, "Revoke");
  expect(await send(page, "Call the API", 401)).toMatchObject({ code: "invalid_token" });
  expect(await tabText(page, "Call the API", "HTTP")).toContain(renewed.access_token);
  expect(await send(page, "Renew", 400)).toMatchObject({ error: "invalid_grant" });

  expect(new Set(cookies)).toEqual(new Set([null]));
  for (const value of [secret, renewed.access_token, renewed.refresh_token])
    expect(await kept(page)).not.toContain(value);
});

test("a wrong secret and a missing scope are shown, and a one-hour secret leaves the others alone", async () => {
  const owner = await seedOwner();
  await seedKey(owner, { name: "Another key" });
  const key = await seedKey(owner, { scopes: ["send_documents", "read_participant_info"], requireClientAuth: true });
  const page = await signedInPage(owner);
  await page.goto(`/playground?client=${key.id}`);

  await page.getByLabel("client_secret").fill("it's $wrong");
  expect(await send(page, "Get a token", 401)).toMatchObject({ error: "invalid_client" });
  await expect(page.getByRole("link", { name: "request log" })).toHaveAttribute(
    "href",
    `/settings/api-key/${key.id}/requests`,
  );
  await expect(page.getByRole("button", { name: "Call the API" })).toHaveCount(0);

  await press(page, "Make a one-hour secret");
  await expect(page.getByLabel("client_secret")).toHaveValue(/^postern_sk_/);
  expect((await listSecrets(owner.actor, key.id)).map(({ expiresAt }) => expiresAt)).toEqual([expect.any(Date), null]);
  await keyTokens(key);

  await page.getByRole("checkbox", { name: "read_participant_info" }).uncheck();
  expect(await send(page, "Get a token")).toMatchObject({ scope: "send_documents" });
  await page.getByLabel("Endpoint").selectOption("/api/participants");
  expect(await send(page, "Call the API", 403)).toMatchObject({ code: "insufficient_scope" });
  await send(page, "Renew");
  expect(await tabText(page, "Renew the token", "HTTP")).toContain("grant_type=refresh_token");

  await page.context().setOffline(true);
  await press(page, "Revoke");
  await expect(step(page, "Revoke the tokens")).toContainText("The server could not be reached.");
});

test("a member is told why there are no keys, and can still look a company up", async () => {
  const owner = await seedOwner();
  const company = await seedCompany(owner);
  const key = await seedKey(owner);
  const page = await signedInPage(await seedColleague(owner.actor));
  await page.goto("/playground");
  await expect(step(page, "Choose an API key")).toContainText("Only an owner of this account");
  expect(await page.content()).not.toContain(key.id);

  await page.getByRole("radio", { name: "Affiliate ID" }).check();
  expect(await send(page, "Look up")).toMatchObject({ registered: true, peppolId: company.peppolId });
  await page.getByLabel("Search by").selectOption("Peppol ID");
  await page.getByLabel("peppolId").fill("9929:CZ00000019");
  expect(await send(page, "Look up")).toMatchObject({ registered: false });
  await page.getByLabel("affiliateId").fill("unknown");
  expect(await send(page, "Look up", 401)).toMatchObject({ code: "invalid_affiliate_id" });
});

test("it speaks Czech", async () => {
  const page = await signedInPage(await seedOwner(), { locale: "cs" });
  await page.goto("/playground");
  await press(page, "Vytvořit klíč API");
  await press(page, "Získat token");
  await expect(page.getByRole("tab", { name: "Obsah tokenu" })).toBeVisible();
});

test("its actions refuse a visitor, a member, and another account's ids", async () => {
  const owner = await seedOwner();
  const key = await seedKey(owner);
  const member = await signInCookie(await seedColleague(owner.actor));
  const stranger = await signInCookie(await seedOwner());
  const fields = { clientId: key.id, accountId: owner.account.id, method: "ownKey" };

  for (const name of ["createClient", "makeSecret", "addCallback"].map((each) => `playground/actions.ts#${each}`)) {
    expect((await callAction(name, "", fields)).redirect).toMatch(/^\/sign-in/);
    for (const cookie of [member, stranger]) expect((await callAction(name, cookie, fields)).status).toBe("refused");
    const nonsense = { ...fields, clientId: "\0", method: "unknown" };
    expect((await callAction(name, await signInCookie(owner), nonsense)).status).toBe("refused");
  }
  expect(await ownedClients(owner.actor, "api_key")).toMatchObject([{ id: key.id, redirectUris: [CALLBACK] }]);
  expect(await listSecrets(owner.actor, key.id)).toHaveLength(1);
});
