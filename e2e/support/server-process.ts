import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "@/server/package-root";
import { SHORT_LIVED } from "./short-lived";
import { unusedPort } from "./unused-port";

/** Settings for a process. `undefined` leaves one unset. */
export type Env = Record<string, string | undefined>;

interface Options {
  env: Env;
  cwd: string;
  clockShiftMs?: number;
  logFile?: string;
}

export interface Server {
  /** Where it listens, whatever its APP_URL says. */
  url: string;
  port: number;
  /** All it has printed. Log lines arrive a moment after their request, so poll. */
  output(): string;
  /** Puts its clock this far ahead of the real one. */
  shiftClock(milliseconds: number): Promise<void>;
  /** Resolves with the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

const running = new Set<ChildProcess>();

/** The built `postern` command as a process of its own, with no setting but those given. */
function spawnPostern(args: string[], { env, cwd, clockShiftMs = 0, logFile }: Options) {
  const preload = new URL("shifted-clock.mjs", import.meta.url).href;
  const command = [...SHORT_LIVED, "--import", preload, join(PACKAGE_ROOT, "bin/postern.mjs"), ...args];
  const child = spawn(process.execPath, command, {
    cwd,
    env: { PATH: process.env.PATH, NODE_ENV: "production", CLOCK_SHIFT_MS: String(clockShiftMs), ...env },
    stdio: ["pipe", "pipe", "pipe", "ipc"],
  });
  const printed = { stdout: "", stderr: "", all: "" };
  if (logFile) mkdirSync(dirname(logFile), { recursive: true });
  const file = logFile ? createWriteStream(logFile) : undefined;
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text: string) => {
      printed[name] += text;
      printed.all += text;
      file?.write(text);
    });
  }
  running.add(child);
  const exited = once(child, "close").then(() => {
    running.delete(child);
    return child.exitCode;
  });
  return { child, printed, exited };
}

export async function runPostern(args: string[], options: Options, input = "") {
  const { child, printed, exited } = spawnPostern(args, options);
  child.stdin?.end(input);
  return { code: await exited, stdout: printed.stdout, stderr: printed.stderr };
}

/**
 * `postern start` on a free port. Resolves once it is ready, and rejects with its output if it exits first. Most are
 * never asked for a page, so Next is loaded only when one is.
 */
export async function launchServer(options: Options, flags: string[] = []): Promise<Server> {
  const port = Number(options.env.PORT ?? (await unusedPort()));
  const env = { PRELOAD_PAGES: "false", ...options.env, PORT: String(port) };
  const { child, printed, exited } = spawnPostern(["start", ...flags], { ...options, env });

  await new Promise<void>((resolve, reject) => {
    child.stdout?.on("data", function untilReady() {
      if (!printed.stdout.includes("Postern is ready")) return;
      child.stdout?.off("data", untilReady);
      resolve();
    });
    void exited.then((code) => reject(new Error(`The server exited with ${code}:\n${printed.all}`)));
  });

  return {
    url: `http://localhost:${port}`,
    port,
    output: () => printed.all,
    async shiftClock(milliseconds) {
      child.send(milliseconds);
      await once(child, "message");
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

export async function stopAll() {
  await Promise.all([...running].map((child) => child.kill() && once(child, "close")));
}
