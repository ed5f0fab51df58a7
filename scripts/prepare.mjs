// npm runs `prepare` on every install in a checkout, but only making a package calls for a build.
import { realpathSync } from "node:fs";
import { sep } from "node:path";
import { ROOT } from "./build/step.mjs";

const packing = ["pack", "publish"].includes(process.env.npm_command ?? "");
const calledFrom = realpathSync(process.env.INIT_CWD ?? ROOT) + sep;
const installingFromGit = !calledFrom.startsWith(ROOT + sep);

if (packing || installingFromGit) await import("./build.mjs");
