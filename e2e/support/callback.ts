import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "playwright";
import { onTestFinished } from "vitest";

/** A client's own site on loopback, for one test. Returns its origin. */
export async function startClientSite(listener: RequestListener = (_, response) => response.end("Back at the client")) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Presses a button of the consent page, and returns the address at which the browser arrives. */
export async function answerConsent(page: Page, button: "Allow" | "Deny" = "Allow") {
  const { origin } = new URL(page.url());
  await page.getByRole("button", { name: button }).click();
  await page.waitForURL((url) => url.origin !== origin);
  return new URL(page.url());
}
