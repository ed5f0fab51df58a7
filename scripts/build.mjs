// `npm run build`. With --no-pages it leaves out `next build`, which takes most of the time.
import { install } from "./build/install.mjs";
import { buildPages } from "./build/pages.mjs";
import { buildServer } from "./build/server.mjs";

install();
await buildServer();
if (!process.argv.includes("--no-pages")) buildPages();
