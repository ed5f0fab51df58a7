// `npm run bench -- [parts]`: brings the checkout up to date, then bundles and runs bench/main.ts.
import { install } from "./build/install.mjs";
import { buildPages } from "./build/pages.mjs";
import { buildServer } from "./build/server.mjs";
import { ROOT, runOrExit } from "./build/step.mjs";

install();
await buildServer();
buildPages();

const { build } = await import("esbuild");
await build({
  absWorkingDir: ROOT,
  entryPoints: ["bench/main.ts", "bench/peer.ts"],
  outdir: ".bench",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
});
runOrExit(process.execPath, [".bench/main.js", ...process.argv.slice(2)]);
