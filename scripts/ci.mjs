// Every check, each run whatever the others found. The last line counts the tests and the checks together.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./build/step.mjs";

const REPORT = join(ROOT, "test-results/report.json");
const CHECKS = ["lint", "typecheck", "check:install"];

/** @param {string[]} args */
function npm(...args) {
  return spawnSync("npm", args, { cwd: ROOT, stdio: "inherit" }).status === 0;
}

rmSync(REPORT, { force: true });
const testsPassed = npm("test", "--", "--reporter=default", "--reporter=json", `--outputFile.json=${REPORT}`);
const report = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, "utf8")) : {};
const failedChecks = CHECKS.filter((check) => !npm("run", check));

// A failed build or set-up fails no single test, and must still count.
const failed = Math.max(report.numFailedTests ?? 0, testsPassed ? 0 : 1) + failedChecks.length;
const passed = (report.numPassedTests ?? 0) + CHECKS.length - failedChecks.length;

for (const check of failedChecks) console.log(`Failed: npm run ${check}`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
