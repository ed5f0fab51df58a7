import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

export function CopyField({ label, value, hint }: { label: string; value: string; hint?: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={label} className="min-w-0">
      <p className="mb-1.5 font-medium">{label}</p>
      <div className="flex items-center gap-2 rounded-md border bg-canvas py-1 pr-1 pl-3">
        <code className="min-w-0 flex-1 break-all select-all">{value}</code>
        <CopyButton value={value} label={label} />
      </div>
      {hint && <p className="mt-1.5 text-xs text-muted">{hint}</p>}
    </div>
  );
}
