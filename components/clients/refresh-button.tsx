"use client";

import { RefreshCw } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useTransition } from "react";
import { Button } from "@/components/ui/button";

export function RefreshButton(): ReactNode {
  const t = useTranslations("clients.log");
  const router = useRouter();
  const [pending, start] = useTransition();
  return (
    <Button onClick={() => start(() => router.refresh())}>
      <RefreshCw aria-hidden className={pending ? "motion-safe:animate-spin" : undefined} />
      {t("refresh")}
    </Button>
  );
}
