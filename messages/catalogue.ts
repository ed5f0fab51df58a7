import { createTranslator } from "next-intl";
import { cs } from "./cs";
import { en } from "./en";

export const LOCALES = ["en", "cs"] as const;

export type Locale = (typeof LOCALES)[number];
export type Messages = typeof en;

export const MESSAGES: Record<Locale, Messages> = { en, cs };

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}

export function isLocale(value: unknown): value is Locale {
  return LOCALES.includes(value as Locale);
}

/** For code that runs outside a page, such as mail. */
export function translator(locale: Locale): ReturnType<typeof createTranslator<Messages>> {
  return createTranslator<Messages>({ locale, messages: MESSAGES[locale] });
}
