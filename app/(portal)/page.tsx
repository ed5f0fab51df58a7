import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { requireViewer } from "@/lib/accounts/viewer";

export default async function OverviewPage(): Promise<ReactNode> {
  const { account } = await requireViewer();
  return <PageHeader title={(await getTranslations("common.nav"))("overview")} description={account.name} />;
}
