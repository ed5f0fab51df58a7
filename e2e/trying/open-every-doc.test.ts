import { test } from "vitest";
import { GUIDE_PAGES, guidePath } from "@/lib/guides/contents";
import { chaptersOf } from "@/lib/guides/reference/entries";
import { expect, newPage } from "../support/browser";
import { siteUrl } from "../support/site";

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

test("every operation and event has a page, to which a light index leads", async () => {
  const entries = chaptersOf(await (await fetch(siteUrl("/api/openapi.json"))).json()).flatMap((each) => each.entries);
  const index = await (await fetch(siteUrl("/docs/reference"))).text();
  expect(entries.length).toBeGreaterThan(30);
  expect(index).not.toContain("<pre");
  for (const { id, summary } of entries) {
    expect(index).toContain(`href="/docs/reference/${id}"`);
    const answer = await fetch(siteUrl(`/docs/reference/${id}`));
    const title = /<h1[^>]*>(.*?)<\/h1>/.exec(await answer.text())?.[1]?.replaceAll("&#x27;", "'");
    expect([id, answer.status, title]).toEqual([id, 200, summary]);
  }
});
