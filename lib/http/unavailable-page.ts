import { type Locale, translator } from "@/messages/catalogue";

const RETRY_SECONDS = 5;

/** Stands in for every page while the database is away. It is plain HTML because Next's error pages are always 500. */
export function unavailablePage(locale: Locale, nonce: string): Response {
  const t = translator(locale);
  const html = `<!doctype html>
<html lang="${locale}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="/mark.svg">
<title>${t("common.unavailable.title")} · Postern</title>
<style nonce="${nonce}">
html { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; text-align: center }
main { max-width: 28rem; margin: 20vh auto 0; padding: 0 1rem }
h1 { font-size: 1.25rem }
</style>
<main>
<img src="/mark.svg" alt="Postern" width="40" height="40">
<h1>${t("common.unavailable.title")}</h1>
<p>${t("common.unavailable.text")}</p>
<p><a href="">${t("common.retry")}</a></p>
</main>
</html>`;
  return new Response(html, {
    status: 503,
    headers: {
      "Content-Type": "text/html; charset=utf-8",
      "Cache-Control": "no-store",
      "Retry-After": String(RETRY_SECONDS),
    },
  });
}
