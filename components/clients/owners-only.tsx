import { LockKeyhole } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import type { ClientKind } from "@/lib/platform/generated/client";

/** What a member sees in place of any page about credentials. */
export function OwnersOnly({ kind }: { kind: ClientKind }): ReactNode {
  const t = useTranslations("clients");
  return (
    <>
      <PageHeader title={t(`list.${kind}`)} />
      <Card>
        <EmptyState
          icon={LockKeyhole}
          title={t(`ownersOnly.${kind}`)}
          action={<LinkButton href="/settings/team">{t("ownersOnly.team")}</LinkButton>}
        >
          {t("ownersOnly.text")}
        </EmptyState>
      </Card>
    </>
  );
}
