import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright";
import { ROOT } from "./build/step.mjs";
import { onPath, runPackageManager, starts } from "./system-package.mjs";

/** The first is the same engine without a browser's windows around it, which makes the tests much lighter. */
const COMMANDS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** @type {Record<string, string[][]>} */
const PACKAGE_MANAGERS = {
  "apt-get": [
    ["update"],
    ["install", "--yes", "--no-install-recommends", "chromium-headless-shell", "fonts-liberation"],
  ],
  dnf: [["install", "--assumeyes", "chromium"]],
  apk: [["add", "chromium"]],
};

const UNWANTED_FEATURES = [
  // Each window would load its address bar's menus as web pages, which costs more than the page under test.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "SpareRendererForSitePerProcess"],
  // A new frame for every navigation.
  "RenderDocument",
  // This list takes the place of Playwright's own, so it repeats those.
  ...["AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync"],
  ...["DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay"],
  ...["MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PaintHolding", "PreconnectToSearch"],
  ...["SuppressFullscreenFromUnfocusedView", "ThirdPartyStoragePartitioning"],
];

/** @returns {Promise<import("playwright").Browser>} */
export function launchChromium() {
  const args = ["--disable-gpu", "--disable-quic", `--disable-features=${UNWANTED_FEATURES}`];
  return chromium.launch({ executablePath: provideChromium(), args });
}

/**
 * The path of a Chromium, installing one if there is none and that is allowed.
 * @returns {string}
 */
export function provideChromium() {
  const path = findChromium() ?? download() ?? installPackage();
  if (path) return path;
  throw new Error(
    "The tests need Chromium. Install it (`sudo apt-get install chromium-headless-shell`), or set CHROMIUM_PATH.",
  );
}

function findChromium() {
  const { CHROMIUM_PATH } = process.env;
  if (CHROMIUM_PATH && !existsSync(CHROMIUM_PATH)) throw new Error(`CHROMIUM_PATH: ${CHROMIUM_PATH} does not exist.`);
  return CHROMIUM_PATH || [...COMMANDS.map(onPath), chromium.executablePath()].find((path) => path && starts(path));
}

function download() {
  console.error("Downloading Chromium…");
  const install = [join(ROOT, "node_modules/playwright/cli.js"), "install", "--no-shell", "chromium"];
  spawnSync(process.execPath, install, { stdio: "inherit", timeout: 300_000 });
  return findChromium();
}

function installPackage() {
  runPackageManager("Chromium", PACKAGE_MANAGERS);
  return findChromium();
}
