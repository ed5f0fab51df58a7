import { Blocks, KeyRound, Search, Server } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

const WAYS = [
  { name: "credentials", href: "/docs/client-credentials", Icon: Server },
  { name: "ownKey", href: "/docs/code-flow#with-your-own-api-key", Icon: KeyRound },
  { name: "application", href: "/docs/code-flow#with-a-developer-application", Icon: Blocks },
  { name: "affiliate", href: "/docs/affiliate-id", Icon: Search },
] as const;

export function WaysIn(): ReactNode {
  const t = useTranslations("overview.ways");
  return (
    <section>
      <h2 className="mb-3 text-base font-semibold">{t("title")}</h2>
      <ul className="grid gap-3 sm:grid-cols-2 xl:grid-cols-4">
        {WAYS.map(({ name, href, Icon }) => (
          <li key={name}>
            <Link
              href={href}
              prefetch={false}
              className="block h-full rounded-xl border bg-surface p-4 shadow-card hover:border-accent"
            >
              <span className="mb-3 grid size-8 place-items-center rounded-lg bg-accent-soft text-accent">
                <Icon aria-hidden className="size-4" />
              </span>
              <h3 className="font-semibold">{t(`${name}.title`)}</h3>
              <p className="mt-0.5 text-muted">{t(`${name}.text`)}</p>
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
