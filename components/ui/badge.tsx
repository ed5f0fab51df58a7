import type { ReactNode } from "react";

const TONES = {
  neutral: "bg-subtle text-muted",
  info: "bg-accent-soft text-accent",
  success: "bg-success-soft text-success",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
};

export type BadgeTone = keyof typeof TONES;

export function Badge({ tone = "neutral", children }: { tone?: BadgeTone; children: ReactNode }): ReactNode {
  return (
    <span
      className={`inline-flex max-w-full items-center gap-1 rounded px-1.5 py-px align-middle text-xs font-medium ring-1 ring-current/15 ring-inset [&_code]:text-xs [&_svg]:size-3 ${TONES[tone]}`}
    >
      {children}
    </span>
  );
}
