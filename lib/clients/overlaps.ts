import { DAY, HOUR } from "@/lib/platform/clock";

/** How long older secrets keep working after a new one is made. */
export const OVERLAPS = { none: 0, hour: HOUR, day: DAY, week: 7 * DAY, month: 30 * DAY };

export type Overlap = keyof typeof OVERLAPS;

export function isOverlap(value: string): value is Overlap {
  return Object.hasOwn(OVERLAPS, value);
}
