// `npm start`, `npm run dev` and `npm run postern`: brings the checkout up to date, then runs the command.
import { buildPages } from "./build/pages.mjs";
import { buildServer } from "./build/server.mjs";
import { install } from "./build/install.mjs";

const [command, ...flags] = process.argv.slice(2);

install();
await buildServer();
if (command === "start" && !flags.includes("--dev")) buildPages();
await import("../bin/postern.mjs");
