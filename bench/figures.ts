import { execFile } from "node:child_process";
import { promisify } from "node:util";

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export function round(value: number, places = 0): number {
  return Number(value.toFixed(places));
}

export async function residentMb(pid: number): Promise<number> {
  return Number((await promisify(execFile)("ps", ["-o", "rss=", "-p", String(pid)])).stdout) / 1024;
}
