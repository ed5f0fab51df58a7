"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { useFormAnswer } from "@/components/ui/form";
import { SubmitButton } from "@/components/ui/submit-button";
import type { LookupQuery } from "@/lib/lookup/query";
import { type CheckedCompany, LookupResult } from "./lookup-result";

export type LookupBy = "euVatId" | "rn" | "peppolId";

const EXAMPLES: Required<LookupQuery> = {
  euVatId: "CZ12345678",
  rn: "12345678",
  countryCode: "CZ",
  peppolId: "9929:CZ12345678",
};

/** Goes inside the Form that asks. What was asked stays in the fields beside its answer. */
export function LookupFields({ by }: { by: LookupBy }): ReactNode {
  const t = useTranslations("lookup");
  const checked = useFormAnswer<CheckedCompany>()?.data;
  const field = (name: keyof LookupQuery, className: string) => (
    <Field
      mono
      required
      name={name}
      label={t(`fields.${name}`)}
      placeholder={EXAMPLES[name]}
      defaultValue={checked?.query[name]}
      spellCheck={false}
      className={className}
    />
  );
  return (
    <>
      <div className="flex max-w-2xl flex-wrap items-start gap-x-3 gap-y-2">
        {field(by, "flex-1 basis-56")}
        {by === "rn" && field("countryCode", "w-32")}
        <SubmitButton className="mt-7">{t("check")}</SubmitButton>
      </div>
      <div aria-live="polite">{checked && <LookupResult {...checked} />}</div>
    </>
  );
}
