import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";

export function ScopeBadges({ scopes }: { scopes: readonly string[] }): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-1.5 gap-y-0.5">
      {scopes.map((scope) => (
        <li key={scope}>
          <Badge tone={scope === "admin" ? "warning" : "neutral"}>
            <code>{scope}</code>
          </Badge>
        </li>
      ))}
    </ul>
  );
}
