import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { clientPath } from "@/components/clients/client-path";
import { usePlayground } from "./context";

/** Opens in another tab, since leaving this one would end the session. */
export function RequestLogLink(): ReactNode {
  const t = useTranslations("playground.exchange");
  const { session, clients } = usePlayground();
  const client = clients.find(({ id }) => id === session.client?.id);
  if (!client || session.method === "affiliate") return null;
  return (
    <a href={`${clientPath(client)}/requests`} target="_blank" className="link self-start">
      {t("log")}
    </a>
  );
}
