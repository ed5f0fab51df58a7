// Runs before anything is installed, so it may import only what Node itself has.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

const STAMPS = join(ROOT, "node_modules/.cache/postern");
const NOT_AN_INPUT = /\.test\.tsx?$|^lib\/platform\/generated$/;

/**
 * Announces a step that is due, and returns the function that records it as done.
 * Returns nothing when its outputs exist and were made from the same inputs.
 * @param {{ name: string, saying: string, inputs: string[], outputs: string[] }} step
 * @returns {(() => void) | undefined}
 */
export function due({ name, saying, inputs, outputs }) {
  const stamp = join(STAMPS, name);
  const hash = contentHash(inputs);
  const made = [stamp, ...outputs].every((path) => existsSync(resolve(ROOT, path)));
  if (made && readFileSync(stamp, "utf8") === hash) return undefined;

  console.error(`${saying}…`);
  rmSync(stamp, { force: true });
  return () => {
    mkdirSync(STAMPS, { recursive: true });
    writeFileSync(stamp, hash);
  };
}

/**
 * Runs a program in the checkout, and ends this process if it fails.
 * Its output goes to stderr, since stdout belongs to the command that the build precedes.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function runOrExit(program, args, env = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: ["ignore", 2, 2],
  });
  if (status === 0) return;
  console.error(`Failed: ${[program, ...args].join(" ")}${error ? ` (${error.message})` : ""}`);
  process.exit(status ?? 1);
}

/** @param {string[]} paths */
function contentHash(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder)) hash.update(`\0${file}\0`).update(readFileSync(join(ROOT, file)));
  return hash.digest("hex");
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats || NOT_AN_INPUT.test(path)) return [];
  if (!stats.isDirectory()) return [path];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => filesUnder(`${path}/${name}`));
}
