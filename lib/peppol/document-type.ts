export interface DocumentType {
  scheme: string;
  value: string;
}

const EXACT = "busdox-docid-qns";
const WILDCARD = "peppol-doctype-wildcard";
const UBL = "urn:oasis:names:specification:ubl:schema:xsd";
const BILLING = "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0";

/** The invoice and the credit note of Peppol BIS Billing 3. */
export const BILLING_TYPES = ["Invoice", "CreditNote"].map((root) => `${UBL}:${root}-2::${root}##${BILLING}::2.1`);

/** The identifier to send a document of this type under, if the recipient takes it. */
export function matchDocumentType(value: string, offered: DocumentType[]): DocumentType | undefined {
  if (offered.some((type) => type.scheme === EXACT && type.value === value)) return { scheme: EXACT, value };
  if (offered.some((type) => type.scheme === WILDCARD && covers(type.value, value))) return { scheme: WILDCARD, value };
  return undefined;
}

/** A customization `a*` stands for `a` and for its specializations `a@b`, `a@b@c`. */
function covers(pattern: string, value: string): boolean {
  const [start = "", end] = pattern.split("*");
  if (end === undefined) return pattern === value;
  return value === start + end || (value.startsWith(`${start}@`) && value.endsWith(end));
}
