import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageTitle } from "@/components/shell/page-title";
import { LinkButton } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";

export const generateMetadata = pageTitle("common.notFound.title");

export default async function NotFound(): Promise<ReactNode> {
  const t = await getTranslations("common.notFound");
  return (
    <>
      <PageHeader title={t("title")} description={t("text")} />
      <LinkButton href="/">{t("home")}</LinkButton>
    </>
  );
}
