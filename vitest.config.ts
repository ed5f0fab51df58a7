import { availableParallelism, totalmem } from "node:os";
import { defineConfig, type TestProjectInlineConfiguration as Project } from "vitest/config";
import { SHORT_LIVED } from "./e2e/support/short-lived";

/** Every page, sample, field, public file or order of steps: too slow for each run, so `npm run test:sweep` has them. */
const SWEEPS = [
  "pages/accessibility",
  "api/isolation",
  "api/isolation-on-a-network",
  "documents/large-documents",
  "documents/real-files",
  "trying/open-every-doc",
  "trying/run-every-operation",
  "trying/run-the-samples",
  "api/send-long-input",
].map((name) => `e2e/${name}.test.ts`);

/** What a worker may need, with the servers and the browser that it starts. */
const WORKER_BYTES = 1.5 * 2 ** 30;

const CLEAN_SLATE = "e2e/support/clean-slate.ts";

const ON_THE_SITE = {
  globalSetup: "e2e/support/global-setup.ts",
  setupFiles: [CLEAN_SLATE, "e2e/support/worker-setup.ts"],
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 200 } },
};

/** Not `extends: true`, with which a project would take `maxWorkers` from this file and ignore the flag. */
function project(test: Project["test"]): Project {
  return {
    resolve: { alias: { "@": import.meta.dirname } },
    test: {
      // A worker loads the packages once, and the first set-up file keeps its test files apart.
      isolate: false,
      execArgv: SHORT_LIVED,
      setupFiles: [CLEAN_SLATE],
      // next-auth and next-intl import Next's modules in a way that only a bundler resolves.
      server: { deps: { inline: ["next-auth", "next-intl"] } },
      ...test,
    },
  };
}

export default defineConfig({
  test: {
    // More workers than cores, since some tests wait for a retry or a time-out.
    maxWorkers: Math.max(1, Math.min(availableParallelism() + 2, 6, Math.floor(totalmem() / WORKER_BYTES))),
    sequence: { setupFiles: "list" },
    projects: [
      project({
        name: "unit",
        include: ["{app,bench,components,lib,messages,server}/**/*.test.ts"],
        testTimeout: 60_000,
      }),
      project({ name: "e2e", include: ["e2e/**/*.test.ts"], exclude: SWEEPS, ...ON_THE_SITE }),
      project({ name: "sweep", include: SWEEPS, maxConcurrency: 3, ...ON_THE_SITE }),
    ],
  },
});
