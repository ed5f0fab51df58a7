"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/field";
import type { Reader } from "@/lib/guides/reader";

export function ClientChoice({ clients, clientId }: Pick<Reader, "clients" | "clientId">): ReactNode {
  const t = useTranslations("docs.samples");
  const router = useRouter();
  return (
    <SelectField
      name="client"
      label={t("choose")}
      className="mt-2 max-w-xs"
      hideLabel
      value={clientId}
      onChange={({ target }) => router.replace(`?${new URLSearchParams({ client: target.value })}`, { scroll: false })}
    >
      {clients.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </SelectField>
  );
}
