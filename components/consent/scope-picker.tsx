import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Scope } from "@/lib/access/scopes";
import { ChoiceRow } from "./choice-row";

export interface ScopeChoice {
  id: Scope;
  ticked: boolean;
  /** This person is a member, and the scope is an owner's to grant. */
  ownerOnly?: boolean;
}

export function ScopePicker({ scopes }: { scopes: ScopeChoice[] }): ReactNode {
  const t = useTranslations();
  return (
    <div className="overflow-hidden rounded-lg border">
      {scopes.map(({ id, ticked, ownerOnly }) => (
        <ChoiceRow
          key={id}
          name="permit"
          value={id}
          defaultChecked={ticked && !ownerOnly}
          disabled={ownerOnly}
          label={
            <>
              <span className="mr-1">{t(`scopes.${id}.title`)}</span>{" "}
              <code className="inline-block text-xs font-normal text-muted">{id}</code>
            </>
          }
          detail={t(`scopes.${id}.description`)}
          badges={ownerOnly && <Badge tone="warning">{t("consent.scopes.ownerOnly")}</Badge>}
        />
      ))}
    </div>
  );
}
