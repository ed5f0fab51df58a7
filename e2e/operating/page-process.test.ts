import { once } from "node:events";
import { readdirSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { SECOND } from "@/lib/platform/clock";
import { birthOf } from "@/server/data-dir/processes";
import { startInstance } from "../support/site";
import { unusedPort } from "../support/unused-port";

function logged(server, message) {
  const lines = server.output().split("\n").slice(0, -1);
  return lines.filter((line) => line.includes(message)).map((line) => JSON.parse(line));
}

async function pageProcessOf(server, number = 0) {
  expect((await fetch(`${server.url}/sign-in`)).status).toBe(200);
  await expect.poll(() => logged(server, "the page process is ready")[number]).toBeDefined();
  return logged(server, "the page process is ready")[number].pid;
}

test("the page process starts unasked, unless PRELOAD_PAGES is false", async () => {
  const waiting = await startInstance({ PRELOAD_PAGES: "false" });
  const usual = await startInstance({ PRELOAD_PAGES: undefined });
  await expect.poll(() => logged(usual, "the page process is ready")).toHaveLength(1);
  expect(logged(waiting, "the page process is ready")).toEqual([]);
  await pageProcessOf(waiting);
  await Promise.all([waiting.stop(), usual.stop()]);
});

test("a page process that hangs holds up no program, and is replaced, as is one that dies", async () => {
  const metricsPort = await unusedPort();
  const server = await startInstance({ METRICS_PORT: String(metricsPort) });
  const pid = await pageProcessOf(server);
  const metrics = await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text();
  expect(metrics).toMatch(/^postern_pages_resident_memory_bytes \d{8,}$/m);

  process.kill(pid, "SIGSTOP");
  // Node answers the expectation in the same turn in which the request is handed on.
  const page = request(`${server.url}/sign-in`, { headers: { Expect: "100-continue", "Accept-Language": "cs" } }).end();
  const answered = once(page, "response");
  await once(page, "continue");
  expect((await fetch(`${server.url}/api/health`)).status).toBe(200);
  await expect.poll(server.output, { timeout: 90 * SECOND }).toContain("the page process hangs");
  const [cutOff] = await answered;
  expect(cutOff.statusCode).toBe(503);
  expect(cutOff.headers).toMatchObject({ "retry-after": "5", "x-request-id": expect.any(String) });
  expect(await text(cutOff)).toContain('<html lang="cs">');

  await expect.poll(() => logged(server, "the page process ended")).toMatchObject([{ signal: "SIGKILL" }]);
  expect((await fetch(`${server.url}/api/health`)).status).toBe(200);
  const second = await pageProcessOf(server, 1);
  expect(second).not.toBe(pid);

  process.kill(second, "SIGKILL");
  await expect.poll(() => logged(server, "the page process ended")).toHaveLength(2);
  const third = await pageProcessOf(server, 2);

  await server.stop("SIGKILL");
  await expect.poll(() => birthOf(third)).toBeUndefined();
});

test("a signal to both processes, as Ctrl-C gives, lets the page in hand finish", async () => {
  const server = await startInstance();
  const pid = await pageProcessOf(server);
  const headers = { Expect: "100-continue", "Content-Type": "multipart/form-data; boundary=b", "Content-Length": 4 };
  const form = request(`${server.url}/sign-in`, { method: "POST", headers });
  await once(form, "continue");

  process.kill(pid, "SIGINT");
  const stopped = server.stop("SIGINT");
  await expect.poll(server.output).toContain("Stopping…");
  const [answer] = await once(form.end("junk"), "response");
  expect(await text(answer)).toContain("The form cannot be read");
  expect(await stopped).toBe(0);
  expect(birthOf(pid)).toBeUndefined();
  expect(logged(server, "the page process ended")).toEqual([]);
});

test("the body of a GET reaches the page process as a body, not as a further request", async () => {
  const server = await startInstance();
  const inner = "GET /robots.txt HTTP/1.1\r\nHost: localhost\r\n\r\n";
  const socket = connect(server.port, "127.0.0.1").setEncoding("utf8");
  socket.write("GET /mark.svg HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n");
  socket.write(`${inner.length.toString(16)}\r\n${inner}\r\n0\r\n\r\n`);
  socket.write("GET /mark.svg HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
  const answers = await text(socket);
  expect(answers.match(/HTTP\/1.1 \d+/g)).toEqual(["HTTP/1.1 200", "HTTP/1.1 200"]);
  expect(answers.match(/<svg/g)).toHaveLength(2);
});

test.runIf(process.platform === "linux")(
  "a caller who queues up requests and leaves keeps no socket open",
  async () => {
    const server = await startInstance();
    const pid = await pageProcessOf(server);
    const open = () => readdirSync(`/proc/${pid}/fd`).length;
    const before = open();
    const socket = connect(server.port, "127.0.0.1");
    socket.write("GET /docs/search.json HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(60));
    await once(socket, "data");
    socket.destroy();
    expect((await fetch(`${server.url}/docs/search.json`)).status).toBe(200);
    await expect.poll(open).toBeLessThan(before + 20);
  },
);
