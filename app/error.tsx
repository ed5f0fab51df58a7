"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Logo } from "@/components/shell/logo";
import { Button } from "@/components/ui/button";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const t = useTranslations("common");
  return (
    <main className="mx-auto flex max-w-md flex-col items-center gap-3 px-4 pt-[20vh] text-center">
      <title>{t("error.title")}</title>
      <Logo />
      <h1 className="mt-3 text-xl font-semibold">{t("error.title")}</h1>
      <p className="text-muted">{t("error.text")}</p>
      {error.digest && <code className="text-muted">{error.digest}</code>}
      <Button variant="primary" onClick={() => location.reload()}>
        {t("retry")}
      </Button>
    </main>
  );
}
