import { Check } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/code-block";
import type { Viewer } from "@/lib/accounts/viewer";
import { ownedClients } from "@/lib/clients/owned";
import { pageOfParticipants } from "@/lib/participants/read";
import { settings } from "@/lib/platform/settings";

function firstCall(clientId: string): string {
  const { appUrl } = settings();
  return `CLIENT_SECRET=YOUR_SECRET

ACCESS_TOKEN=$(curl -s ${appUrl}/api/auth/token \\
  -d grant_type=client_credentials \\
  -d client_id=${clientId} \\
  -d client_secret=$CLIENT_SECRET | sed -E 's/.*"access_token":"([^"]+)".*/\\1/')

curl ${appUrl}/api/me -H "Authorization: Bearer $ACCESS_TOKEN"`;
}

/** The way from sign-up to a first authorized call. Each step ticks itself off from what the account holds. */
export async function GettingStarted({ viewer }: { viewer: Viewer }): Promise<ReactNode> {
  const t = await getTranslations("overview.start");
  const companies = await pageOfParticipants(viewer.access, { limit: 1 });
  const keys = await ownedClients(viewer.actor, "api_key");
  const steps = [
    { name: "company", href: "/settings/participants", done: companies.items.length > 0 },
    { name: "key", href: "/settings/api-key", done: keys.length > 0 },
    { name: "call", href: "/playground", done: keys.some((key) => key.lastUsedAt !== null) },
  ] as const;
  const next = steps.find((step) => !step.done);
  const progress = t("progress", { done: steps.filter((step) => step.done).length, total: steps.length });

  return (
    <Section
      title={t(next ? "title" : "finished")}
      description={t(next ? "description" : "finishedText")}
      actions={<Badge tone={next ? "info" : "success"}>{progress}</Badge>}
      flush
    >
      {next && (
        <ol className="divide-y">
          {steps.map((step, index) => (
            <li key={step.name} className="flex gap-3 px-4 py-4 sm:px-5">
              <span
                className={`grid size-6 shrink-0 place-items-center rounded-full text-xs font-semibold ${
                  step.done
                    ? "bg-success-soft text-success"
                    : step === next
                      ? "bg-accent text-on-accent"
                      : "bg-subtle text-muted"
                }`}
              >
                {step.done ? <Check role="img" aria-label={t("done")} className="size-3.5" /> : index + 1}
              </span>
              <div className="min-w-0 flex-1 space-y-3">
                <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3">
                  <div className="flex-1 basis-64">
                    <h3 className={`font-semibold ${step.done ? "text-muted" : ""}`}>{t(`${step.name}.title`)}</h3>
                    {!step.done && <p className="text-muted">{t(`${step.name}.text`)}</p>}
                  </div>
                  {!step.done && (
                    <LinkButton href={step.href} variant={step === next ? "primary" : "secondary"}>
                      {t(`${step.name}.action`)}
                    </LinkButton>
                  )}
                </div>
                {step.name === "call" && !step.done && keys[0] && (
                  <CodeBlock title={t("terminal")} code={firstCall(keys[0].id)} />
                )}
              </div>
            </li>
          ))}
        </ol>
      )}
    </Section>
  );
}
