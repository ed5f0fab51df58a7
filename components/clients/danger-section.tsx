"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Section } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Notice } from "@/components/ui/notice";
import type { Client } from "@/lib/platform/generated/client";
import { deleteClientAction, revokeAllTokensAction } from "./actions";

export function DangerSection({ id, kind, name }: Pick<Client, "id" | "kind" | "name">): ReactNode {
  const t = useTranslations("clients.danger");
  const [revoked, setRevoked] = useState(false);
  return (
    <Section flush title={t("title")}>
      <div className="divide-y">
        <Row title={t("revokeTokens")} text={t(`revokeTokensText.${kind}`)}>
          <ConfirmDialog
            trigger={t("revokeTokens")}
            title={t("revokeTokensTitle", { name })}
            description={t(`revokeTokensText.${kind}`)}
            confirm={t("revokeTokensConfirm")}
            action={revokeAllTokensAction}
            hidden={{ clientId: id }}
            onDone={() => setRevoked(true)}
          />
          {revoked && (
            <Notice tone="success" role="status" className="w-full">
              {t("tokensRevoked")}
            </Notice>
          )}
        </Row>
        <Row title={t(`delete.${kind}`)} text={t(`deleteText.${kind}`)}>
          <ConfirmDialog
            trigger={t(`delete.${kind}`)}
            title={t("deleteTitle", { name })}
            description={t(`deleteText.${kind}`)}
            confirm={t("deleteConfirm")}
            action={deleteClientAction}
            hidden={{ clientId: id }}
          />
        </Row>
      </div>
    </Section>
  );
}

function Row({ title, text, children }: { title: string; text: string; children: ReactNode }) {
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 p-4 sm:px-5">
      <div className="min-w-0 flex-1 basis-72">
        <h3 className="font-medium">{title}</h3>
        <p className="max-w-2xl text-muted">{text}</p>
      </div>
      {children}
    </div>
  );
}
