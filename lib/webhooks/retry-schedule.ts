import { DAY, HOUR, MINUTE, SECOND } from "@/lib/platform/clock";

export const RETRY_FOR_MS = 3 * DAY;

const FIRST_WAITS = [5 * SECOND, MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR];
const LATER_WAIT = 10 * HOUR;

/** When to try again after that many attempts, or null to give up. The last try falls on `giveUpAt` itself. */
export function nextAttemptAt(attempts: number, failedAt: Date, giveUpAt: Date): Date | null {
  if (failedAt >= giveUpAt) return null;
  const wait = FIRST_WAITS[attempts - 1] ?? LATER_WAIT;
  return new Date(Math.min(failedAt.getTime() + wait, giveUpAt.getTime()));
}
