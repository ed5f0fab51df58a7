import { type ChildProcess, fork } from "node:child_process";
import { maxHeaderSize, type RequestListener, type Server } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "@/lib/platform/clock";
import { log } from "@/lib/platform/log";
import { randomSecret } from "@/lib/platform/secrets";
import { settings } from "@/lib/platform/settings";
import { FRUGAL_START } from "../memory";
import { passOnLogLine } from "../output/log";
import { PACKAGE_ROOT } from "../package-root";
import { forward, refuseForNow } from "./forward";
import { isOtherAnswering, link } from "./link";
import { ownOrigin } from "./next";

/** Loading Next is half of the start, so programs are served first. A page's request does not wait for this. */
const START_AFTER_MS = SECOND;
/** Bounds what a process that dies at once can cost. */
const RESTART_AFTER_MS = SECOND;

/** Half a minute of questions. */
const MOST_UNANSWERED = 5;

export interface Pages {
  answer: RequestListener;
  /** Call it once no request is in hand. */
  stop(): Promise<void>;
}

interface Running {
  child: ChildProcess;
  /** Undefined if it ended before it listened. */
  port: Promise<number | undefined>;
  ended: Promise<void>;
}

/** Next in a process of its own, so that no page holds up a program. It is started again whenever it dies or hangs. */
export function runPageProcess(server: Server): Pages {
  const pass = randomSecret("");
  const env = { ...process.env, POSTERN_PAGES_PASS: pass, POSTERN_PAGES_ORIGIN: ownOrigin(server) };
  let running: Running | undefined;
  let port: Promise<number | undefined> | undefined;
  let stopping = false;

  function start(): Promise<number | undefined> | undefined {
    if (stopping) return undefined;
    try {
      const { child, ended } = (running = spawn(env));
      void ended.then(() => restart({ code: child.exitCode, signal: child.signalCode }));
      void endIfHanging(child);
      return running.port;
    } catch (err) {
      // Some faults, such as a lack of memory, are thrown and not reported.
      setImmediate(restart, { err });
      return Promise.resolve(undefined);
    }
  }

  function restart(cause: object): void {
    if (stopping) return;
    log().error(cause, "the page process ended, and is started again");
    port = sleep(RESTART_AFTER_MS).then(start);
  }

  if (settings().preloadPages) setTimeout(() => server.listening && (port ??= start()), START_AFTER_MS).unref();
  return {
    async answer(request, response) {
      const listening = await (port ??= start());
      if (listening === undefined) await refuseForNow(request, response);
      else forward(request, response, listening, pass);
    },
    async stop() {
      stopping = true;
      // One that does not listen yet has nothing to finish.
      if (await Promise.race([running?.port, undefined])) running?.child.send("stop", () => undefined);
      else running?.child.kill("SIGKILL");
      await running?.ended;
    },
  };
}

function spawn(env: NodeJS.ProcessEnv): Running {
  const child = fork(join(PACKAGE_ROOT, "dist/pages.js"), {
    env: { ...FRUGAL_START.env, ...env },
    // Room for the headers that forwarding adds.
    execArgv: [...FRUGAL_START.execArgv, ...process.execArgv, `--max-http-header-size=${2 * maxHeaderSize}`],
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  child.on("error", (err) => log().error({ err }, "the page process could not be started"));
  // Two processes that wrote to one pipe would tear each other's lines.
  eachLine(child.stdout, passOnLogLine);
  eachLine(child.stderr, (line) => line.trim() && log().error({ from: "pages" }, line));
  link(child);

  const ended = new Promise<void>((resolve) => child.once("close", () => resolve()));
  const port = new Promise<number | undefined>((resolve) => {
    child.on("message", (message: { port?: number }) => message.port && resolve(message.port));
    void ended.then(() => resolve(undefined));
  });
  void port.then((listening) => listening && log().info({ pid: child.pid }, "the page process is ready"));
  return { child, port, ended };
}

async function endIfHanging(child: ChildProcess): Promise<void> {
  for (let unanswered = 0; child.connected; await sleep(SECOND, undefined, { ref: false })) {
    unanswered = (await isOtherAnswering()) ? 0 : unanswered + 1;
    if (unanswered < MOST_UNANSWERED) continue;
    log().error("the page process hangs");
    return void child.kill("SIGKILL");
  }
}

function eachLine(input: Readable | null, use: (line: string) => void): void {
  if (input) createInterface({ input }).on("line", use);
}
