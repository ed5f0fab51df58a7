import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runOrExit } from "./step.mjs";

/** Prisma downloads its schema engine unless it is given one. Nothing here runs it, so any executable will do. */
export const NO_PRISMA_DOWNLOADS = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };

/** Installs the lockfile's packages unless they are there, whoever installed them. */
export function install() {
  if (isInstalled()) return;
  console.error("Installing packages…");
  // Unlike `npm ci`, this keeps what is there. Under NODE_ENV=production npm would leave out the build tools.
  runOrExit(
    "npm",
    ["install", "--no-save", "--include=dev", "--no-audit", "--no-fund", "--loglevel=error"],
    NO_PRISMA_DOWNLOADS,
  );
}

function isInstalled() {
  const record = "node_modules/.package-lock.json";
  if (!existsSync(join(ROOT, record))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) =>
      path === "" || optional || (installed[path]?.version === version && existsSync(join(ROOT, path))),
  );
}

/**
 * @param {string} lockfile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  return JSON.parse(readFileSync(join(ROOT, lockfile), "utf8")).packages;
}
