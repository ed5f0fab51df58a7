export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Every stored or compared time comes from `Date.now`, never from SQL, so a test can shift an instance's clock. */
export function now(): Date {
  return new Date(Date.now());
}

/** The moment that many milliseconds ahead; a negative number looks back. */
export function fromNow(milliseconds: number): Date {
  return new Date(Date.now() + milliseconds);
}

export function epochSeconds(milliseconds: number): number {
  return Math.floor(milliseconds / SECOND);
}
