import { test } from "vitest";
import { violations } from "../support/axe";
import { expect, newPage } from "../support/browser";
import { seedApplication, seedColleague, seedKey, seedOwner } from "../support/seed";
import { signedInPage, signIn } from "../support/sign-in";
import { siteUrl } from "../support/site";

test.each(["deploying", "..%2Fpackage", "%00", "reference/constructor"])("/docs/%s is not found", async (name) => {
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
  await page.goto("/docs/reference#documents.send");
  await page.locator(":target").getByRole("link", { name: "Create and send a document" }).click();
  const send = page.getByRole("article");
  await expect(send).toContainText("An access token with the scope send_documents or admin.");
  await expect(send).toContainText(`curl ${siteUrl("/api/documents/send")}`);
  await expect(send).toContainText("recipient_not_registered");
  await send.getByText("Fields of the Document").click();
  await send.getByText("Fields of error").click();
  await expect(send.getByText("retryable", { exact: true })).toBeVisible();
  await expect(send).toContainText("precedingInvoices");
  await expect(page.locator("article form")).toHaveCount(0);
  await page.goto("/docs/reference/webhooks.document.received");
  await expect(page.getByRole("article")).toContainText('"type": "document.received"');
});

test("a link to an operation's anchor on the index leads to its page", async () => {
  const page = await newPage();
  await page.goto("/docs/reference#oauth.renew");
  await expect(page).toHaveURL(siteUrl("/docs/reference/oauth.renew"));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Renew tokens");
});

test("the search works by keyboard, and loads nothing until it is used", async () => {
  const page = await newPage();
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  // The form is drawn by script, so the shortcuts work once it shows.
  await page.goto("/docs/reference/oauth.renew");
  await page.getByLabel("scope").pressSequentially("/");
  await expect(page.getByLabel("scope")).toHaveValue("/");
  expect(asked).not.toContain(siteUrl("/docs/search.json"));

  const box = page.getByRole("combobox", { name: "Search the docs" });
  const status = page.getByRole("search").getByRole("status");
  const options = page.getByRole("listbox").getByRole("option");
  await page.route("**/search.json", (route) => route.abort());
  await page.keyboard.press("Control+k");
  await page.keyboard.type("q");
  await expect(status).toContainText("could not be loaded");
  await page.unroute("**/search.json");
  await page.keyboard.type("qqqqq");
  await expect(status).toContainText("Nothing found");
  await page.keyboard.press("Escape");
  await expect(status).toBeEmpty();
  await page.keyboard.press("Escape");

  await page.keyboard.type("Idempotency-Key");
  await expect(options.first()).toHaveAttribute("aria-selected", "true");
  expect(await violations(page)).toEqual([]);
  for (const key of ["ArrowUp", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await expect(box).toHaveAttribute("aria-activedescendant", (await options.nth(1).getAttribute("id")) ?? "");
  const chosen = await options.nth(1).locator("span span").first().textContent();
  await page.keyboard.press("Enter");
  await expect(page.locator("article :is(h1, h2, h3):focus")).toContainText(chosen ?? "no title");
  await expect(box).toHaveAttribute("aria-expanded", "false");

  await page.keyboard.press("Control+k");
  await page.keyboard.type("Delete a draft");
  await options.first().click();
  await expect(page).toHaveURL(siteUrl("/docs/reference/documents.deleteDraft"));
  expect(asked.filter((url) => !url.startsWith(siteUrl("/")))).toEqual([]);
});
