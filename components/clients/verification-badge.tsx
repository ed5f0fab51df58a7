import { BadgeCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";

export function VerificationBadge({ verified }: { verified: boolean }): ReactNode {
  const t = useTranslations("clients.application");
  return verified ? (
    <Badge tone="success">
      <BadgeCheck aria-hidden />
      {t("verified")}
    </Badge>
  ) : (
    <Badge>{t("unverified")}</Badge>
  );
}
