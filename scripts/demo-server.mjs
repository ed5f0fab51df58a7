import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";

/**
 * Runs `postern start --demo` in `folder`, on a free port and with none of the caller's settings, until `use` is done.
 * @param {string} postern The command's file.
 * @param {string} folder
 * @param {(demo: import("../server/demo/credentials").Demo) => Promise<void>} use
 */
export async function withDemoServer(postern, folder, use) {
  const env = { PATH: process.env.PATH, NODE_ENV: process.env.NODE_ENV, PORT: await freePort(), LOG_LEVEL: "warn" };
  const server = spawn(postern, ["start", "--demo"], { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  try {
    let output = "";
    const ready = new Promise((resolve) => {
      server.stdout.on("data", (text) => (output += text).includes("Postern is ready") && resolve(true));
    });
    await Promise.race([ready, exited]);
    assert.ok(existsSync(join(folder, ".data/demo.json")), output);
    await use(JSON.parse(readFileSync(join(folder, ".data/demo.json"), "utf8")));
  } finally {
    server.kill();
    await exited;
  }
  assert.equal(server.exitCode, 0);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return String(port);
}
