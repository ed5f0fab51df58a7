import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { countryName } from "@/components/participants/country-name";
import { Card } from "@/components/ui/card";
import type { Party } from "@/lib/documents/document";
import type { PartyDetails } from "@/lib/documents/ubl/contents";

export function PartyCard({ title, party }: { title: string; party: Party & PartyDetails }): ReactNode {
  const t = useTranslations("documents.party");
  const locale = useLocale();
  const address = [...party.address, party.countryCode && countryName(party.countryCode, locale)].filter(Boolean);
  const facts = (["peppolId", "vatId", "rn", "email"] as const).filter((name) => party[name]);
  return (
    <Card>
      <h2 className="text-xs font-medium text-muted">{title}</h2>
      <p className="mt-1 text-base font-semibold">{party.name ?? party.peppolId}</p>
      <p className="text-muted">{address.join(", ")}</p>
      <dl className="mt-3 grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1">
        {facts.map((name) => (
          <div key={name} className="contents">
            <dt className="text-muted">{t(name)}</dt>
            <dd>{party[name]}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
