import type { SaxesTagNS } from "saxes";
import { invalidDocument } from "@/lib/peppol/xml/fault";
import { excerpt } from "@/lib/platform/text";
import { ROOTS, type DocumentType } from "./paths";

const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/isdoc/i, "ISDOC"],
  [/CrossIndustry/, "CII (ZUGFeRD, Factur-X)"],
  [/StandardBusinessDocument/, "a Peppol envelope (SBDH)"],
  [/fatturapa|FatturaElettronica/i, "FatturaPA"],
];

/** The type of document that a root element begins, or a refusal that says what the file is instead. */
export function documentTypeOf({ uri, local }: SaxesTagNS, line: number): DocumentType {
  const type = local === ROOTS.credit_note.local ? "credit_note" : "invoice";
  const expected = ROOTS[type];
  if (local === expected.local && uri === expected.uri) return type;

  const [, format] = OTHER_FORMATS.find(([sign]) => sign.test(`${uri} ${local}`)) ?? [];
  if (format) {
    throw invalidDocument("other_format", `The file is ${format}, not a UBL 2.1 Invoice or CreditNote.`, {
      value: format,
    });
  }
  if (local === expected.local) {
    const found = uri ? `the namespace ${excerpt(uri)}` : "no namespace";
    throw invalidDocument("wrong_namespace", `${local} is in ${found}; UBL 2.1 has it in ${expected.uri}.`, {
      line,
      element: local,
      value: expected.uri,
    });
  }
  throw invalidDocument("wrong_root", `The root element is ${excerpt(local)}, not a UBL 2.1 Invoice or CreditNote.`, {
    line,
    value: local,
  });
}
