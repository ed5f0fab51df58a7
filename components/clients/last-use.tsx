import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";

export function LastUse({ at }: { at: Date | null }): ReactNode {
  const t = useTranslations("clients");
  return at ? <Time value={at} /> : <span className="text-muted">{t("neverUsed")}</span>;
}
