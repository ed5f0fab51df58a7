import { expect, test } from "vitest";
import { nextAttemptAt, RETRY_FOR_MS } from "./retry-schedule";

test("the waits grow, and the last attempt is three days after the first", () => {
  const minutes: number[] = [];
  for (let at: Date | null = new Date(0); at; at = nextAttemptAt(minutes.length, at, new Date(RETRY_FOR_MS))) {
    minutes.push(Math.floor(at.getTime() / 60_000));
  }
  expect(minutes).toEqual([0, 0, 1, 6, 36, 156, 456, 1056, 1656, 2256, 2856, 3456, 4056, 4320]);
});
