const DECIMAL = /^[+-]?\d{1,30}(?:\.(\d{1,20}))?$/;

const regional = (locale: string): string => (locale === "en" ? "en-GB" : locale);

/** A decimal in the reader's spelling, never rounded. What is not a decimal is shown as the file has it. */
export function formatDecimal(value: string, locale: string, minPlaces = 0): string {
  const match = DECIMAL.exec(value);
  if (!match) return value;
  const places = Math.max(minPlaces, match[1]?.replace(/0+$/, "").length ?? 0);
  const format = new Intl.NumberFormat(regional(locale), {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
  });
  return format.format(value as Intl.StringNumericLiteral);
}

export function formatAmount(value: string | null, currency: string | null, locale: string): string {
  if (value === null) return "";
  return [formatDecimal(value, locale, 2), currency].filter(Boolean).join("\u00a0");
}

/** A calendar day, which is the same in every time zone. */
export function formatDay(value: string, locale: string): string {
  if (!/^\d{4}-\d\d-\d\d$/.test(value) || new Date(value).toJSON()?.slice(0, 10) !== value) return value;
  return new Date(value).toLocaleDateString(regional(locale), { dateStyle: "medium", timeZone: "UTC" });
}
