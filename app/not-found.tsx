import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { CardFrame } from "@/components/shell/card-frame";
import { pageTitle } from "@/components/shell/page-title";
import { LinkButton } from "@/components/ui/button";

export const generateMetadata = pageTitle("common.notFound.title");

export default async function NotFound(): Promise<ReactNode> {
  const t = await getTranslations("common.notFound");
  return (
    <CardFrame title={t("title")} description={t("text")}>
      <LinkButton href="/" variant="primary" className="w-full">
        {t("home")}
      </LinkButton>
    </CardFrame>
  );
}
