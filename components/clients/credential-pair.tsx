"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import { CopyField } from "@/components/ui/copy-field";
import { Notice } from "@/components/ui/notice";
import { firstCallCurl } from "@/lib/clients/curl-samples";
import type { Client } from "@/lib/platform/generated/client";
import { useFreshSecret } from "./fresh-secrets";

interface CredentialPairProps {
  appUrl: string;
  client: Pick<Client, "id" | "kind" | "scopes">;
  /** The last four characters of each secret that works. */
  liveEndings: string[];
}

function takeFocus(element: HTMLElement | null) {
  element?.focus();
}

/** The client_id, and the client_secret while it is still fresh. */
export function CredentialPair({ appUrl, client, liveEndings }: CredentialPairProps): ReactNode {
  const t = useTranslations("clients.secrets");
  const secret = useFreshSecret(client.id);
  const id = <CopyField label="client_id" value={client.id} />;
  if (!secret || !liveEndings.includes(secret.slice(-4))) return id;
  return (
    <>
      <Notice
        key={secret}
        ref={takeFocus}
        tabIndex={-1}
        role="status"
        tone="success"
        title={t("freshTitle")}
        className="outline-none"
      >
        {t("freshText")}
      </Notice>
      {id}
      <CopyField label="client_secret" value={secret} />
      {client.kind === "api_key" && <CodeBlock title={t("tryIt")} code={firstCallCurl(appUrl, client, secret)} />}
    </>
  );
}
