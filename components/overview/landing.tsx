import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { settings } from "@/lib/platform/settings";
import { WaysIn } from "./ways-in";

export function Landing(): ReactNode {
  const t = useTranslations("overview.landing");
  const { appUrl, signUp } = settings();
  const sample = `curl ${appUrl}/api/auth/token \\
  -u "$CLIENT_ID:$CLIENT_SECRET" \\
  -d grant_type=client_credentials

curl ${appUrl}/api/documents/send \\
  -H "Authorization: Bearer $ACCESS_TOKEN" \\
  -F file=@invoice.xml`;
  return (
    <>
      <div className="grid grid-cols-1 items-center gap-x-14 gap-y-8 py-4 lg:grid-cols-2 lg:py-16">
        <div>
          <h1 className="text-4xl font-semibold text-balance">{t("title")}</h1>
          <p className="mt-4 text-lg text-muted">{t("text")}</p>
          <div className="mt-6 flex flex-wrap gap-2">
            {signUp === "open" && (
              <LinkButton href="/sign-up" variant="primary">
                {t("start")}
              </LinkButton>
            )}
            <LinkButton href="/docs">{t("docs")}</LinkButton>
          </div>
        </div>
        <div className="rounded-xl border bg-surface p-1.5 shadow-raised">
          <CodeBlock title={t("sample")} code={sample} />
        </div>
      </div>
      <WaysIn />
    </>
  );
}
