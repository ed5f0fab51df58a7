import type { RequestListener } from "node:http";
import type { Page } from "playwright";
import { onTestFinished } from "vitest";
import { serve } from "./loopback";

/** A client's own site on loopback, for one test. Returns its origin. */
export async function startClientSite(listener: RequestListener = (_, response) => response.end("Back at the client")) {
  const { url, stop } = await serve(listener);
  onTestFinished(stop);
  return url;
}

/** Presses a button of the consent page, and returns the address at which the browser arrives. */
export async function answerConsent(page: Page, button: "Allow" | "Deny" = "Allow") {
  const { origin } = new URL(page.url());
  await page.getByRole("button", { name: button }).click();
  await page.waitForURL((url) => url.origin !== origin);
  return new URL(page.url());
}
