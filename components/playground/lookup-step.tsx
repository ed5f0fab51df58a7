import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Field, SelectField } from "@/components/ui/field";
import { lookupRequest } from "@/lib/playground/requests";
import { usePlayground } from "./context";
import { RequestStep } from "./request-step";

/** The parameters of each way to name a company. */
const WAYS = { euVatId: ["euVatId"], rn: ["rn", "countryCode"], peppolId: ["peppolId"] };

type Way = keyof typeof WAYS;

export function LookupStep(): ReactNode {
  const t = useTranslations("playground.lookup");
  const { origin, change, affiliateId, exampleVatId } = usePlayground();
  const [way, setWay] = useState<Way>("euVatId");
  const [typed, setTyped] = useState<Record<string, string>>({ affiliateId, euVatId: exampleVatId });
  const parameters = Object.fromEntries(["affiliateId", ...WAYS[way]].map((name) => [name, typed[name] ?? ""]));

  const field = (name: string) => (
    <Field
      key={name}
      mono
      name={name}
      label={name}
      className="flex-1"
      autoComplete="off"
      value={parameters[name]}
      onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
    />
  );
  return (
    <RequestStep
      name="lookup"
      title={t("title")}
      text={t("text")}
      button={t("button")}
      ready
      request={lookupRequest(origin, parameters)}
    >
      <div className="grid gap-4 md:grid-cols-2" onChange={() => change({ exchanges: {} })}>
        <SelectField name="way" label={t("by")} value={way} onChange={({ target }) => setWay(target.value as Way)}>
          {(Object.keys(WAYS) as Way[]).map((each) => (
            <option key={each} value={each}>
              {t(each)}
            </option>
          ))}
        </SelectField>
        <div className="flex min-w-0 gap-3">{WAYS[way].map(field)}</div>
        {field("affiliateId")}
      </div>
    </RequestStep>
  );
}
