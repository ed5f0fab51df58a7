import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Callback } from "@/lib/oauth/authorization-request";
import type { Refusal } from "@/lib/platform/refusal";
import { destinationOf } from "./destination";

/** A request that cannot be approved, with a link that takes the error back to the client. */
export function DeadEnd({ callback, fault, href }: { callback: Callback; fault: Refusal; href: string }): ReactNode {
  const t = useTranslations("consent.deadEnd");
  const kind = fault.code === "access_denied" ? "foreignKey" : "fault";
  return (
    <>
      <h1 className="text-xl font-semibold">{t(`${kind}.title`)}</h1>
      <p className="text-muted">{t(`${kind}.explanation`, { client: callback.client.name })}</p>
      <Notice tone="warning" title={t("forDeveloper")}>
        <span lang="en">
          <code>{fault.code}</code>: {fault.message}
        </span>
      </Notice>
      <a href={href} className={buttonClass({ className: "w-full" })}>
        <span className="min-w-0">{t("back", { destination: destinationOf(callback.redirectUri) })}</span>
      </a>
    </>
  );
}
