// Installs Postern from its tarball and from git, each in an empty folder, and runs the main job on both.
// The git install takes the last commit, not the working tree. Name one way, `tarball` or `git`, to check only that.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { NO_PRISMA_DOWNLOADS } from "./build/install.mjs";
import { ROOT } from "./build/step.mjs";
import { withDemoServer } from "./demo-server.mjs";
import { runMainJob } from "./main-job.mjs";

const scratch = mkdtempSync(join(tmpdir(), "postern install "));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));

const SOURCES = {
  tarball: () =>
    join(scratch, `${run(ROOT, "npm", "pack", "--silent", "--pack-destination", scratch).split("\n").at(-1)}`),
  git: () => `git+${pathToFileURL(ROOT).href}`,
};

for (const [way, source] of Object.entries(SOURCES)) {
  if (process.argv[2] && process.argv[2] !== way) continue;
  console.log(`Installing from ${way}…`);
  const folder = join(scratch, way);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", "--prefer-offline", source());
  checkContents(join(folder, "node_modules/postern"));
  await checkRunning(folder);
  console.log(`Installed from ${way}, it runs the main job.`);
}

/** @param {string} installed */
function checkContents(installed) {
  const traces = [`${ROOT}/`, `"${ROOT}"`, `${homedir()}/.npm/`, "git-clone"];
  for (const file of filesIn(installed).filter((name) => !name.startsWith("node_modules/"))) {
    assert.doesNotMatch(file, /\.test\.|^e2e\/|^\.env|^\.data\/|\.map$/, `${file} is in the package`);
    const text = readFileSync(join(installed, file), "latin1");
    for (const trace of traces) assert.ok(!text.includes(trace), `${file} holds ${trace}`);
    for (const [, key] of text.matchAll(/"(?:encryptionKey|previewMode\w+)\\?": ?\\?"([^"\\]+)/g)) {
      assert.match(`${key}`, /^( unused |A+=|process\.env\.\w+)$/, `${file} holds a key`);
    }
  }
}

/** @param {string} folder */
async function checkRunning(folder) {
  const postern = join(folder, "node_modules/.bin/postern");
  assert.equal(run(folder, postern, "--version"), JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);
  assert.match(run(folder, postern, "--help"), /start \[--demo]/);

  const began = Date.now();
  await withDemoServer(postern, folder, runMainJob);
  const written = filesIn(folder).filter((file) => statSync(join(folder, file)).mtimeMs > began);
  assert.deepEqual(
    written.filter((file) => !file.startsWith(".data/")),
    [],
    "written outside DATA_DIR",
  );
}

/** @param {string} folder */
function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map(({ parentPath, name }) => relative(folder, join(parentPath, name)));
}

/**
 * @param {string} cwd
 * @param {string} program
 * @param {string[]} args
 */
function run(cwd, program, ...args) {
  const env = { ...process.env, ...NO_PRISMA_DOWNLOADS };
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}
