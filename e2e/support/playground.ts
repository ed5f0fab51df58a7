import type { Page } from "playwright";
import { expect } from "./browser";

export function step(page: Page, title: string) {
  return page.getByRole("region", { name: title });
}

export function press(page: Page, name: string) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** Presses a step's button, and returns the body of the answer once the page shows it with `status`. */
export async function send(page: Page, button: string, status = 200) {
  const section = page.getByRole("region").filter({ has: page.getByRole("button", { name: button, exact: true }) });
  const [response] = await Promise.all([page.waitForResponse(/\/api\//), press(page, button)]);
  const body = await response.json();
  await expect(section.getByRole("status").last()).toHaveText(String(status));
  await expect(section.getByRole("tabpanel", { name: "Body" })).toHaveText(JSON.stringify(body, null, 2));
  return body;
}

export async function tabText(page: Page, title: string, name: string) {
  await step(page, title).getByRole("tab", { name }).click();
  return (await step(page, title).getByRole("tabpanel", { name }).textContent()) ?? "";
}

/** Everything that the browser keeps for the page, beyond its memory. */
export async function kept(page: Page) {
  const storage = await page.evaluate(() =>
    JSON.stringify([{ ...localStorage }, { ...sessionStorage }, history.state]),
  );
  return page.url() + storage + JSON.stringify(await page.context().cookies());
}
