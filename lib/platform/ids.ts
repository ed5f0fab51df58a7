import { v7 } from "uuid";

/** An id such as `doc_019b…`. Ids sort by the time they were made. */
export function newId(prefix: string): string {
  return `${prefix}_${v7().replaceAll("-", "")}`;
}

/** Whether a stranger's text could be an id at all. What is not (NUL, for one) must not reach a query. */
export function isId(value: unknown): value is string {
  return typeof value === "string" && /^[\w-]{1,80}$/.test(value);
}
