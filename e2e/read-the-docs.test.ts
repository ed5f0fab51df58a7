import { test } from "vitest";
import { GUIDE_PAGES, guidePath } from "@/lib/guides/contents";
import { expect, newPage } from "./support/browser";
import { seedApplication, seedColleague, seedKey, seedOwner } from "./support/seed";
import { signedInPage, signIn } from "./support/sign-in";
import { siteUrl } from "./support/site";

test("a visitor reads every page, with this server's address and nothing that the policy forbids", async () => {
  const page = await newPage();
  const complaints: string[] = [];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  for (const path of [...GUIDE_PAGES.map(({ name }) => guidePath(name)), "/docs/reference"]) {
    expect((await page.goto(path))?.status(), path).toBe(200);
    await expect(page.getByRole("heading", { level: 1 })).toHaveCount(1);
    expect(await page.locator("article").textContent(), path).not.toMatch(/localhost:3000\b/);
    await expect(page.locator('article [style], article a[href*=".md"]:not([href^=http])')).toHaveCount(0);
  }
  expect(complaints).toEqual([]);
});

test.each(["deploying", "..%2Fpackage", "%00"])("/docs/%s is not found", async (name) => {
  expect((await fetch(siteUrl(`/docs/${name}`))).status).toBe(404);
});

test("the chosen language is copied, and follows the reader to the next page", async () => {
  const page = await newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto("/docs");
  await page.locator("article").getByRole("link", { name: "Client credentials" }).first().click();
  await page.getByRole("tab", { name: "TypeScript" }).click();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Python" })).toBeFocused();
  await page.getByRole("button", { name: "Copy Python" }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    await page.getByRole("tabpanel").textContent(),
  );

  await page.getByRole("link", { name: "renew it" }).click();
  await expect(page).toHaveURL(/\/docs\/tokens#renewing$/);
  await expect(page.getByRole("tabpanel")).toContainText("requests.post");
});

test("signing in puts the reader's own IDs in the samples, and nobody else's", async () => {
  const owner = await seedOwner();
  const [key, application] = [await seedKey(owner, { name: "<b>Key</b>" }), await seedApplication(owner)];
  const page = await newPage();
  const sample = page.getByRole("tabpanel").first();
  await page.goto("/docs/code-flow");
  await expect(sample).toContainText("client_id=YOUR_CLIENT_ID");
  await page.locator("article").getByRole("link", { name: "Sign in" }).click();
  await signIn(page, owner);
  await expect(sample).toContainText(`client_id=${application.id}`);
  await page.getByLabel("Client in the samples").selectOption("<b>Key</b>");
  await expect(sample).toContainText(`client_id=${key.id}`);
  await page.goto("/docs/affiliate-id");
  await expect(sample).toContainText(`affiliateId=${owner.account.affiliateId}`);

  for (const other of [await seedColleague(owner.actor), await seedOwner()]) {
    const theirs = await signedInPage(other);
    await theirs.goto(`/docs/client-credentials?client=${key.id}`);
    await expect(theirs.getByRole("tabpanel")).toContainText("client_id=YOUR_CLIENT_ID");
  }
});

test("the reference gives an operation's scopes, fields, errors and curl line, without JavaScript", async () => {
  const page = await newPage({ javaScriptEnabled: false });
  await page.goto("/docs/reference");
  const send = page.getByRole("region", { name: "Create and send a document" });
  await expect(send).toContainText("An access token with the scope send_documents or admin.");
  await expect(send).toContainText(`curl ${siteUrl("/api/documents/send")}`);
  await expect(send).toContainText("recipient_not_registered");
  await send.getByText("Fields of the Document").click();
  await send.getByText("Fields of error").click();
  await expect(send.getByText("retryable", { exact: true })).toBeVisible();
  await expect(page.getByRole("region", { name: "A document arrived" })).toContainText('"type": "document.received"');
});
