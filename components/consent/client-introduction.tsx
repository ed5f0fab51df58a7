import { BadgeCheck, KeyRound } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";

export interface IntroducedClient {
  kind: "api_key" | "application";
  name: string;
  /** The name of the account that the client belongs to. */
  publisher: string;
  verified: boolean;
  description?: string | null;
  logoUrl?: string | null;
  homepageUrl?: string | null;
  privacyUrl?: string | null;
  termsUrl?: string | null;
}

const LINKS = ["homepageUrl", "privacyUrl", "termsUrl"] as const;

/** Who is asking. */
export function ClientIntroduction({
  client,
  heading: Heading = "h1",
}: {
  client: IntroducedClient;
  heading?: "h1" | "p";
}): ReactNode {
  const t = useTranslations("consent");
  const isKey = client.kind === "api_key";
  const links = LINKS.filter((link) => /^https?:\/\//i.test(client[link] ?? ""));
  return (
    <div className="space-y-3">
      <div className="flex items-center gap-3.5">
        {client.logoUrl ? (
          // eslint-disable-next-line @next/next/no-img-element -- uploads stay away from the image optimiser
          <img src={client.logoUrl} alt="" className="size-12 shrink-0 rounded-xl border bg-white object-contain" />
        ) : (
          <span
            aria-hidden
            className="grid size-12 shrink-0 place-items-center rounded-xl bg-accent-soft text-xl font-semibold text-accent"
          >
            {isKey ? <KeyRound /> : [...client.name][0]?.toUpperCase()}
          </span>
        )}
        <div className="min-w-0">
          <Heading className="text-xl font-semibold">{t("asks", { client: client.name })}</Heading>
          <p className="text-muted">
            {t(isKey ? "keyOf" : "publishedBy", { account: client.publisher })}{" "}
            {client.verified && (
              <Badge tone="success">
                <BadgeCheck aria-hidden />
                {t("verified")}
              </Badge>
            )}
          </p>
        </div>
      </div>
      {client.description && <p className="whitespace-pre-line text-muted">{client.description}</p>}
      {links.length > 0 && (
        <p className="flex flex-wrap gap-x-4 text-xs leading-6">
          {links.map((link) => (
            <a key={link} href={client[link] ?? undefined} target="_blank" rel="noopener noreferrer" className="link">
              {t(link)}
            </a>
          ))}
        </p>
      )}
      {!isKey && !client.verified && <Notice tone="warning">{t("unverified")}</Notice>}
    </div>
  );
}
