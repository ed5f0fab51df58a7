import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./step.mjs";

const OUTPUT = join(ROOT, ".next");

/**
 * Stands in for Next's preview keys, which Postern does not use and a package would make public. A request that
 * presents the first one skips proxy.ts, but none can present this: HTTP strips the spaces around a header's value.
 */
const UNUSABLE_KEY = " unused ";

/** Takes out of a finished `next build` whatever ties it to this machine, so that the build tested is the one packed. */
export function makePortable() {
  const { preview } = JSON.parse(readFileSync(join(OUTPUT, "prerender-manifest.json"), "utf8"));
  const replacements = [...externalPackages(), ...Object.values(preview).map((key) => [key, UNUSABLE_KEY])];

  const serverFiles = readdirSync(join(OUTPUT, "server"), { recursive: true }).map((name) => `server/${name}`);
  for (const file of ["prerender-manifest.json", ...serverFiles]) {
    if (/\.(js|json)$/.test(file) && statSync(join(OUTPUT, file)).isFile()) rewrite(file, replacements);
  }
  for (const file of ["required-server-files.json", "required-server-files.js"]) {
    rewrite(file, [[JSON.stringify(ROOT).slice(0, -1), '".']]);
  }
  rmSync(join(OUTPUT, "node_modules"), { recursive: true, force: true });
}

/** Turbopack imports `pg` through a link such as .next/node_modules/pg-587764f78a6c7a9c, and npm packs no links. */
function externalPackages() {
  const folder = join(OUTPUT, "node_modules");
  const links = (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(folder, name)).map((inScope) => `${name}/${inScope}`) : [name],
  );
  return links.map((link) => [link, link.replace(/-[\da-f]{16}$/, "")]);
}

/**
 * @param {string} file
 * @param {string[][]} replacements
 */
function rewrite(file, replacements) {
  const path = join(OUTPUT, file);
  const text = readFileSync(path, "utf8");
  const rewritten = replacements.reduce((sofar, [from = "", to = ""]) => sofar.replaceAll(from, to), text);
  if (rewritten !== text) writeFileSync(path, rewritten);
}
