"use client";

import { useSelectedLayoutSegment } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/tabs";
import type { Client } from "@/lib/platform/generated/client";
import { clientPath } from "./client-path";

const TABS = {
  api_key: ["settings", "link", "requests", "webhooks"],
  application: ["settings", "link", "customers", "requests", "webhooks"],
} as const;

export function ClientTabs(client: Pick<Client, "id" | "kind">): ReactNode {
  const t = useTranslations("clients.tabs");
  const current = useSelectedLayoutSegment() ?? "settings";
  const tabs = TABS[client.kind].map((tab) => ({
    href: clientPath(client) + (tab === "settings" ? "" : `/${tab}`),
    label: t(tab),
    current: tab === current,
  }));
  return <Tabs label={t("label")} tabs={tabs} />;
}
