export interface Company {
  name: string;
  countryCode: string;
  euVatId: string;
  rn: string;
}

export interface Character {
  email: string;
  name: string;
  accountName: string;
  companies: Company[];
}

/** An item, its quantity, and its price in whole units before tax. */
export type Line = [string, number, number];

export interface Sale {
  type: "Invoice" | "CreditNote";
  number: string;
  daysAgo: number;
  currency: string;
  seller: Company;
  buyer: Company;
  lines: Line[];
}

const BAKERY: Company = { name: "Vltava Bakery s.r.o.", countryCode: "CZ", euVatId: "CZ12345678", rn: "12345678" };
const FREIGHT: Company = { name: "Morava Freight a.s.", countryCode: "CZ", euVatId: "CZ00123455", rn: "00123455" };
const COFFEE: Company = { name: "Tatra Coffee s.r.o.", countryCode: "SK", euVatId: "SK2020123457", rn: "36123455" };
const SOFTWARE: Company = {
  name: "Ledgerly Software s.r.o.",
  countryCode: "CZ",
  euVatId: "CZ87654321",
  rn: "87654321",
};

export const CUSTOMER: Character = {
  email: "customer@demo.example",
  name: "Jana Nováková",
  accountName: "Nováková Holding",
  companies: [BAKERY, FREIGHT, COFFEE],
};

export const DEVELOPER: Character = {
  email: "developer@demo.example",
  name: "Tomáš Dvořák",
  accountName: "Ledgerly",
  companies: [SOFTWARE],
};

export const APPLICATION = {
  name: "Ledgerly Accounting",
  description: "Sends your invoices and books the ones you receive.",
  homepageUrl: "https://ledgerly.example",
};

export const SALES: Sale[] = [
  {
    ...{ type: "Invoice", number: "LS-1041", daysAgo: 19, currency: "CZK", seller: SOFTWARE, buyer: BAKERY },
    lines: [
      ["Accounting subscription, one year", 1, 11_880],
      ["Additional user", 3, 1_490],
    ],
  },
  {
    ...{ type: "Invoice", number: "VB-0218", daysAgo: 12, currency: "CZK", seller: BAKERY, buyer: SOFTWARE },
    lines: [
      ["Office breakfast for twelve", 4, 1_350],
      ["Delivery", 4, 120],
    ],
  },
  {
    ...{ type: "Invoice", number: "LS-1057", daysAgo: 8, currency: "EUR", seller: SOFTWARE, buyer: COFFEE },
    lines: [["Import of past accounts, per hour", 6, 65]],
  },
  {
    ...{ type: "Invoice", number: "MF-7730", daysAgo: 5, currency: "CZK", seller: FREIGHT, buyer: SOFTWARE },
    lines: [["Office move, Brno to Prague", 1, 18_400]],
  },
  {
    ...{ type: "CreditNote", number: "LS-C012", daysAgo: 2, currency: "CZK", seller: SOFTWARE, buyer: BAKERY },
    lines: [["Additional user, not needed", 1, 1_490]],
  },
];
