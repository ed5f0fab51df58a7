import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { NO_PRISMA_DOWNLOADS } from "./install.mjs";
import { due, ROOT, runOrExit } from "./step.mjs";

/** Packages of many small modules, which Node would take a good part of the start to find and load one by one. */
const INLINED = ["@oslojs/encoding", "jose", "next-intl", "uuid", "zod", "zod-openapi"];

/** Everything but the pages: the Prisma client, and server/ bundled into dist/. */
export async function buildServer() {
  generateClient();
  await bundle();
}

function generateClient() {
  const done = due({
    name: "prisma",
    saying: "Generating the database client",
    inputs: ["package-lock.json", "prisma.config.ts", "prisma/schema"],
    outputs: ["lib/platform/generated"],
  });
  if (!done) return;
  runOrExit(process.execPath, ["node_modules/prisma/build/index.js", "generate", "--no-hints"], NO_PRISMA_DOWNLOADS);
  done();
}

async function bundle() {
  const done = due({
    name: "server",
    saying: "Building the server",
    inputs: [
      ...["app/.well-known", "app/api", "lib", "messages", "prisma/schema", "server"],
      ...["package.json", "package-lock.json", "scripts/build/server.mjs", "tsconfig.json"],
    ],
    outputs: ["dist/cli.js", "dist/pages.js"],
  });
  if (!done) return;
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const { build, stop } = await import("esbuild");
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: { cli: "server/cli.ts", pages: "server/pages/main.ts" },
    outdir: "dist",
    bundle: true,
    splitting: true,
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    platform: "node",
    format: "esm",
    target: "node20",
  }).catch(() => process.exit(1)); // esbuild has printed the errors.
  await stop();
  done();
}
