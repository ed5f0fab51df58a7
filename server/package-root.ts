import { resolve } from "node:path";

/** The checkout or the installed package. This file and its bundle in dist/ are both one folder down. */
export const PACKAGE_ROOT: string = resolve(import.meta.dirname, "..");
