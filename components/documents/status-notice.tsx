import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Document } from "@/lib/documents/document";

/** Says what a document is waiting for, or what went wrong with it. */
export function StatusNotice({ document: { status, error, number, total } }: { document: Document }): ReactNode {
  const t = useTranslations("documents.notices");
  if (error) {
    return (
      <Notice tone="danger" title={t(status === "failed" ? "failed" : "problem")}>
        <p>{t("cause", { code: error.code })}</p>
        <p lang="en" className="text-xs text-muted">
          {error.message}
        </p>
        {status === "failed" && <p className="mt-1">{t(error.retryable ? "retryable" : "final")}</p>}
      </Notice>
    );
  }
  if (status === "draft" || status === "queued") return <Notice>{t(status)}</Notice>;
  return (number === null || total === null) && <Notice tone="warning">{t("unreadable")}</Notice>;
}
