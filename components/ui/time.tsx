"use client";

import { useLocale } from "next-intl";
import { useSyncExternalStore, type ReactNode } from "react";

const DATE = { year: "numeric", month: "short", day: "numeric" } as const;
const FORMATS = {
  date: DATE,
  minute: { ...DATE, hour: "2-digit", minute: "2-digit" },
  second: { ...DATE, hour: "2-digit", minute: "2-digit", second: "2-digit" },
} as const;

const subscribe = () => () => {};
const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** A moment in the reader's time zone; until the browser has told it, in UTC and marked so. */
export function Time({ value, to = "minute" }: { value: Date | string; to?: keyof typeof FORMATS }): ReactNode {
  const locale = useLocale();
  const zone = useSyncExternalStore(subscribe, browserZone, () => undefined);
  const moment = new Date(value);
  const shown = moment.toLocaleString(locale === "en" ? "en-GB" : locale, {
    ...FORMATS[to],
    timeZone: zone ?? "UTC",
    timeZoneName: zone || to === "date" ? undefined : "short",
  });
  return (
    <time
      key={zone}
      dateTime={moment.toISOString()}
      title={moment.toISOString()}
      className="whitespace-nowrap tabular-nums"
      suppressHydrationWarning
    >
      {shown}
    </time>
  );
}
