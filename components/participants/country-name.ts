import { isCountryCode } from "@/lib/participants/countries";

/** A country's name in the reader's language; anything that is no country code, as it is. */
export function countryName(code: string, locale: string): string {
  return (isCountryCode(code) && new Intl.DisplayNames(locale, { type: "region" }).of(code)) || code;
}
