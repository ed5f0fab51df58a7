import type { ReactNode } from "react";
import { SECRET_PREFIX } from "@/lib/clients/secrets";

export function MaskedSecret({ lastFour }: { lastFour: string }): ReactNode {
  return <code className="whitespace-nowrap">{`${SECRET_PREFIX}…${lastFour}`}</code>;
}
