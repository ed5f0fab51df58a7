import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Document } from "@/lib/documents/document";

const TONES = {
  draft: "neutral",
  queued: "warning",
  delivered: "success",
  failed: "danger",
  received: "info",
  processed: "neutral",
} as const;

export function StatusBadge({ document }: { document: Document }): ReactNode {
  const t = useTranslations("documents.status");
  const status = document.processedAt ? "processed" : document.status;
  return <Badge tone={TONES[status]}>{t(status)}</Badge>;
}
