import type { RequestListener } from "node:http";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { serve } from "@/e2e/support/loopback";
import { type DnsStandIn, startDns } from "@/e2e/support/peppol/dns";
import { PUBLIC_ONLY } from "./address-rules";
import { type Guard, resolveByDns } from "./guard";
import { guardedRequest, type OutboundRequest } from "./request";

let dns: DnsStandIn;
beforeAll(async () => void (dns = await startDns()));
afterAll(() => dns.stop());

/** Here 127.0.0.1 plays the public internet, and 127.0.0.2 the private network. */
const guard: Guard = {
  plainHttp: true,
  permits: (address) => address === "127.0.0.1",
  resolve: (hostname) => resolveByDns(hostname, dns.address),
};

function get(url: string, changes: Partial<OutboundRequest> = {}, by = guard) {
  return guardedRequest(
    url,
    { method: "GET", headers: {}, timeoutMs: 10_000, maxRedirects: 2, maxBytes: 1000, ...changes },
    by,
  );
}

async function server(listener: RequestListener, host?: string) {
  const started = await serve(listener, host);
  onTestFinished(() => started.stop());
  return started;
}

const redirectTo = (location: string) => server((_, response) => response.writeHead(302, { location }).end());

test("a permitted host answers, after a redirect too, and is resolved once", async () => {
  const target = await server((request, response) => response.end(request.url));
  dns.addresses.set("open.localhost", ["127.0.0.1"]);
  const first = await redirectTo(`http://open.localhost:${target.port}/a?b=c`);
  expect((await get(first.url)).body.toString()).toBe("/a?b=c");
  expect(dns.questions.filter(({ name, type }) => name === "open.localhost" && type === "A")).toHaveLength(1);
});

test("a forbidden address is never connected to: directly, by name, among others, or after a redirect", async () => {
  const inside = await server((_, response) => response.end("private"), "127.0.0.2");
  dns.addresses.set("inside.localhost", ["127.0.0.2"]).set("both.localhost", ["127.0.0.1", "127.0.0.2"]);
  for (const url of [inside.url, `http://inside.localhost:${inside.port}`, `http://both.localhost:${inside.port}`]) {
    await expect(get(url)).rejects.toMatchObject({ fault: "private_address" });
    await expect(get((await redirectTo(url)).url)).rejects.toMatchObject({ fault: "private_address" });
  }
  expect(inside.connections()).toBe(0);
});

test("the real rules keep HTTPS away from a name that resolves to loopback", async () => {
  const inside = await server((_, response) => response.end());
  dns.addresses.set("tls.localhost", ["127.0.0.1"]);
  const strict = { ...guard, ...PUBLIC_ONLY };
  await expect(get(`https://tls.localhost:${inside.port}`, {}, strict)).rejects.toMatchObject({
    fault: "private_address",
  });
  await expect(get(inside.url, {}, strict)).rejects.toMatchObject({ fault: "not_https" });
  expect(inside.connections()).toBe(0);
});

test.each<[string, RequestListener, string]>([
  ["never answers", () => {}, "timed_out"],
  ["never ends its body", (_, response) => response.write("a"), "timed_out"],
  ["sends too much", (_, response) => response.end("a".repeat(1001)), "too_large"],
  ["hangs up", (request) => request.socket.destroy(), "connection_failed"],
  ["redirects for ever", (_, response) => response.writeHead(307, { location: "/" }).end(), "too_many_redirects"],
  ["redirects to a file", (_, response) => response.writeHead(302, { location: "file:///a" }).end(), "not_https"],
  ["redirects to nonsense", (_, response) => response.writeHead(302, { location: "http://[" }).end(), "invalid_url"],
])("a server that %s", async (_, listener, fault) => {
  const timeoutMs = fault === "timed_out" ? 300 : 10_000;
  await expect(get((await server(listener)).url, { timeoutMs })).rejects.toMatchObject({ fault });
});

test("the time limit covers resolving", async () => {
  const stuck = { ...guard, resolve: () => new Promise<never>(() => {}) };
  await expect(get("http://stuck.localhost", { timeoutMs: 100 }, stuck)).rejects.toMatchObject({ fault: "timed_out" });
});

test("a name that does not exist says so", async () => {
  await expect(get("http://absent.localhost")).rejects.toMatchObject({ fault: "unknown_host" });
});

test("a redirect is the answer when none may be followed, and an endless body can be left unread", async () => {
  expect((await get((await redirectTo("/")).url, { maxRedirects: 0 })).status).toBe(302);
  const endless = await server((_, response) => response.write("a"));
  expect((await get(endless.url, { maxBytes: undefined })).status).toBe(200);
});
