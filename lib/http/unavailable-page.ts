import { type Locale, translator } from "@/messages/catalogue";
import { plainPage } from "./plain-page";

/** Stands in for every page while the database is away. */
export function unavailablePage(locale: Locale, nonce: string): Response {
  const t = translator(locale);
  return plainPage({
    status: 503,
    locale,
    nonce,
    title: t("common.unavailable.title"),
    text: t("common.unavailable.text"),
    retry: t("common.retry"),
    headers: { "Retry-After": "5" },
  });
}
