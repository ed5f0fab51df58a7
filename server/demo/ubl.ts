import { DAY, fromNow } from "@/lib/platform/clock";
import type { Company, Line, Sale } from "./cast";

const UBL = "urn:oasis:names:specification:ubl:schema:xsd";
const VAT_PERCENT = 21;
const VAT_SCHEME = "<cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>";
const VAT_CATEGORY = `<cbc:ID>S</cbc:ID><cbc:Percent>${VAT_PERCENT}</cbc:Percent>${VAT_SCHEME}`;

/** A sale as Peppol BIS 3. Every value comes from the demo's own cast, so none needs escaping. */
export function saleAsUbl(sale: Sale, peppolIdOf: (company: Company) => string): string {
  const { type, currency, seller, buyer } = sale;
  const net = sale.lines.reduce((sum, [, count, price]) => sum + count * price, 0);
  const tax = (net * VAT_PERCENT) / 100;
  const quantity = type === "Invoice" ? "InvoicedQuantity" : "CreditedQuantity";

  const amount = (name: string, value: number): string =>
    `<cbc:${name} currencyID="${currency}">${value.toFixed(2)}</cbc:${name}>`;
  const line = ([item, count, price]: Line, index: number): string => `
  <cac:${type}Line>
    <cbc:ID>${index + 1}</cbc:ID>
    <cbc:${quantity} unitCode="C62">${count}</cbc:${quantity}>
    ${amount("LineExtensionAmount", count * price)}
    <cac:Item><cbc:Name>${item}</cbc:Name><cac:ClassifiedTaxCategory>${VAT_CATEGORY}</cac:ClassifiedTaxCategory></cac:Item>
    <cac:Price>${amount("PriceAmount", price)}</cac:Price>
  </cac:${type}Line>`;

  return `<?xml version="1.0" encoding="UTF-8"?>
<${type} xmlns="${UBL}:${type}-2" xmlns:cac="${UBL}:CommonAggregateComponents-2" xmlns:cbc="${UBL}:CommonBasicComponents-2">
  <cbc:CustomizationID>urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0</cbc:CustomizationID>
  <cbc:ProfileID>urn:fdc:peppol.eu:2017:poacc:billing:01:1.0</cbc:ProfileID>
  <cbc:ID>${sale.number}</cbc:ID>
  <cbc:IssueDate>${fromNow(-sale.daysAgo * DAY)
    .toISOString()
    .slice(0, 10)}</cbc:IssueDate>
  <cbc:${type}TypeCode>${type === "Invoice" ? 380 : 381}</cbc:${type}TypeCode>
  <cbc:DocumentCurrencyCode>${currency}</cbc:DocumentCurrencyCode>
  <cbc:BuyerReference>Office</cbc:BuyerReference>
  <cac:AccountingSupplierParty>${party(seller, peppolIdOf(seller))}</cac:AccountingSupplierParty>
  <cac:AccountingCustomerParty>${party(buyer, peppolIdOf(buyer))}</cac:AccountingCustomerParty>
  <cac:PaymentTerms><cbc:Note>Within 14 days</cbc:Note></cac:PaymentTerms>
  <cac:TaxTotal>
    ${amount("TaxAmount", tax)}
    <cac:TaxSubtotal>
      ${amount("TaxableAmount", net)}
      ${amount("TaxAmount", tax)}
      <cac:TaxCategory>${VAT_CATEGORY}</cac:TaxCategory>
    </cac:TaxSubtotal>
  </cac:TaxTotal>
  <cac:LegalMonetaryTotal>
    ${amount("LineExtensionAmount", net)}
    ${amount("TaxExclusiveAmount", net)}
    ${amount("TaxInclusiveAmount", net + tax)}
    ${amount("PayableAmount", net + tax)}
  </cac:LegalMonetaryTotal>${sale.lines.map(line).join("")}
</${type}>
`;
}

function party({ name, countryCode, euVatId, rn }: Company, peppolId: string): string {
  const [scheme, value] = peppolId.split(":");
  return `
    <cac:Party>
      <cbc:EndpointID schemeID="${scheme}">${value}</cbc:EndpointID>
      <cac:PostalAddress><cac:Country><cbc:IdentificationCode>${countryCode}</cbc:IdentificationCode></cac:Country></cac:PostalAddress>
      <cac:PartyTaxScheme><cbc:CompanyID>${euVatId}</cbc:CompanyID>${VAT_SCHEME}</cac:PartyTaxScheme>
      <cac:PartyLegalEntity><cbc:RegistrationName>${name}</cbc:RegistrationName><cbc:CompanyID>${rn}</cbc:CompanyID></cac:PartyLegalEntity>
    </cac:Party>
  `;
}
