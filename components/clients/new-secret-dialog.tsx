import { RefreshCw } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ChoiceGroup, Radio } from "@/components/ui/choice";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { type Overlap, OVERLAPS } from "@/lib/clients/overlaps";
import type { Client } from "@/lib/platform/generated/client";
import { rollSecretAction } from "./actions";
import { KeepFreshSecret } from "./fresh-secrets";

export function NewSecretDialog({ client, hasSecret }: { client: Client; hasSecret: boolean }): ReactNode {
  const t = useTranslations("clients.secrets");
  return (
    <ConfirmDialog
      variant="secondary"
      trigger={
        <>
          <RefreshCw aria-hidden />
          {t("new")}
        </>
      }
      title={t("newTitle", { name: client.name })}
      description={t(hasSecret ? `newText.${client.kind}` : "newText.first")}
      confirm={t("newConfirm")}
      action={rollSecretAction}
      hidden={{ clientId: client.id, ...(hasSecret ? {} : { overlap: "none" }) }}
    >
      {hasSecret && (
        <ChoiceGroup name="overlap" legend={t("overlap")}>
          {(Object.keys(OVERLAPS) as Overlap[]).map((overlap) => (
            <Radio
              key={overlap}
              name="overlap"
              value={overlap}
              label={t(`overlaps.${overlap}`)}
              hint={overlap === "none" ? t("noOverlapHint") : undefined}
              defaultChecked={overlap === "day"}
            />
          ))}
        </ChoiceGroup>
      )}
      <KeepFreshSecret />
    </ConfirmDialog>
  );
}
