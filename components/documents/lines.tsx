import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import type { DocumentView } from "@/lib/documents/read";
import type { Line } from "@/lib/documents/ubl/contents";
import { formatAmount, formatDecimal } from "./format";

function Item({ line: { id, name, description } }: { line: Line }): ReactNode {
  return (
    <>
      <p className="font-medium wrap-anywhere md:min-w-40">{name ?? id}</p>
      {description !== name && <p className="text-xs wrap-anywhere text-muted">{description}</p>}
    </>
  );
}

function Totals({ document, contents }: DocumentView): ReactNode {
  const t = useTranslations("documents.totals");
  const locale = useLocale();
  return (
    <dl className="ml-auto max-w-sm space-y-1.5 px-4 py-4 tabular-nums sm:px-5">
      {contents.totals.map(({ name, amount }) => (
        <div key={name} className="flex justify-between gap-4">
          <dt className="text-muted">{t(name)}</dt>
          <dd>{formatAmount(amount, document.currency, locale)}</dd>
        </div>
      ))}
      <div className="flex justify-between gap-4 pt-1.5 text-base font-semibold">
        <dt>{t("payable")}</dt>
        <dd>{formatAmount(document.total, document.currency, locale) || "–"}</dd>
      </div>
    </dl>
  );
}

export function Lines({ view }: { view: DocumentView }): ReactNode {
  const t = useTranslations("documents.lines");
  const locale = useLocale();
  const { lines, lineCount } = view.contents;
  const figure = (value: string | null, places: number, unit?: string | null) =>
    value && (
      <span className="md:whitespace-nowrap">{[formatDecimal(value, locale, places), unit].join(" ").trim()}</span>
    );
  // C62 and EA are the codes for "one" and "each", which say nothing to a reader.
  const unitOf = ({ unit }: Line) => (unit === "C62" || unit === "EA" ? null : unit);

  return (
    <Section
      flush
      title={t("title")}
      description={lineCount > lines.length && t("shortened", { shown: lines.length, all: lineCount })}
    >
      {lines.length > 0 && (
        <div className="border-b">
          <Table
            label={t("title")}
            rows={lines.map((line, index) => ({ ...line, index }))}
            rowKey={({ index }) => index}
            columns={[
              { header: t("item"), cell: (line) => <Item line={line} /> },
              { header: t("quantity"), align: "right", cell: (line) => figure(line.quantity, 0, unitOf(line)) },
              { header: t("price"), align: "right", cell: ({ price }) => figure(price, 2) },
              { header: t("tax"), align: "right", cell: ({ taxPercent }) => figure(taxPercent, 0, "%") },
              { header: t("amount"), align: "right", cell: ({ amount }) => figure(amount, 2) },
            ]}
          />
        </div>
      )}
      <Totals {...view} />
    </Section>
  );
}
