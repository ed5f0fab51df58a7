import { execFile, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import type { Page } from "playwright";
import { expect } from "vitest";
import { scratchFolder, siteUrl } from "./site";

/** By the title of its tab: how a sample is run, and a command that succeeds if what it needs is installed. */
const RUNNERS = {
  curl: { program: "sh", file: "sample.sh", probe: ["-c", "curl --version && jq --version && openssl version"] },
  TypeScript: { program: process.execPath, file: "sample.mjs", probe: ["--version"] },
  Python: { program: "python3", file: "sample.py", probe: ["-c", "import requests"] },
  PHP: { program: "php", file: "sample.php", probe: ["-r", "curl_init();"] },
};

export type Language = keyof typeof RUNNERS;

export const LANGUAGES = Object.keys(RUNNERS) as Language[];

export function canRun(language: Language) {
  return spawnSync(RUNNERS[language].program, RUNNERS[language].probe).status === 0;
}

/** The samples in one language, in the order of the page, as the browser shows them. */
export async function samplesAt(page: Page, path: string, language: Language) {
  await page.goto(path);
  return page.locator("article pre").evaluateAll((blocks, title) => {
    const titleOf = (block: Element) => {
      const tab = block.closest("[role=tabpanel]")?.getAttribute("aria-labelledby");
      return (tab ? document.getElementById(tab) : block.closest("figure")?.querySelector("span"))?.textContent;
    };
    return blocks.filter((block) => titleOf(block) === title).map((block) => block.textContent);
  }, language);
}

/** Runs a sample as it is, and returns what it printed. */
export async function runSample(
  language: Language,
  code = "",
  env: Record<string, string> = {},
  cwd = scratchFolder(),
) {
  // A sample that kept the manual's address would reach whatever else listens there.
  expect(code).toContain(new URL(siteUrl()).port);
  expect(code).not.toMatch(/localhost:3000\b/);
  const { program, file } = RUNNERS[language];
  writeFileSync(join(cwd, file), language === "TypeScript" ? transformSync(code, { loader: "ts" }).code : code);
  const { PATH, HOME } = process.env;
  return (await promisify(execFile)(program, [file], { cwd, env: { PATH, HOME, ...env } })).stdout;
}
