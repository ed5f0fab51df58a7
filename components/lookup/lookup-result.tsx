import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import type { LookupAnswer } from "@/lib/lookup/look-up";
import type { LookupQuery } from "@/lib/lookup/query";

export interface CheckedCompany {
  query: LookupQuery;
  tried: string[];
  answer: LookupAnswer;
}

export function LookupResult({ tried, answer }: CheckedCompany): ReactNode {
  const t = useTranslations("lookup.result");
  const { registered, peppolId, documentTypes, network, checkedAt } = answer;
  const facts =
    registered && peppolId
      ? [
          {
            label: t("peppolId"),
            value: (
              <span className="flex items-center gap-2">
                <code className="break-all">{peppolId}</code>
                <CopyButton value={peppolId} label={t("peppolId")} />
              </span>
            ),
          },
          {
            label: t("takes"),
            value: documentTypes.length > 0 ? <DocumentTypes types={documentTypes} /> : t("nothing"),
          },
        ]
      : [{ label: t("tried"), value: <code className="break-words">{tried.join(", ")}</code> }];
  return (
    <div className="space-y-4 border-t pt-4">
      <Notice tone={registered ? "success" : "warning"} title={t(registered ? "registered" : "absent")}>
        {t(registered ? "registeredText" : "absentText", { network })}
      </Notice>
      <Details items={[...facts, { label: t("checkedAt"), value: <Time value={checkedAt} to="second" /> }]} />
    </div>
  );
}

function DocumentTypes({ types }: { types: string[] }) {
  const t = useTranslations("lookup.result");
  return (
    <ul className="space-y-2">
      {types.map((type) => (
        <li key={type}>
          <p className="font-medium">{t("root", { root: /::(\w+)##/.exec(type)?.[1] ?? "" })}</p>
          <code className="block text-xs break-all text-muted">{type}</code>
        </li>
      ))}
    </ul>
  );
}
