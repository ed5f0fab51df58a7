import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CONTENTS, guidePath } from "@/lib/guides/contents";

const GROUPS = [...CONTENTS, { heading: "Look it up", pages: [{ name: "reference", label: "API reference" }] }];

export interface ContentsProps {
  current: string;
  /** Those of the current page, listed beneath it. */
  sections: { id: string; title: string }[];
}

export function Contents({ current, sections }: ContentsProps): ReactNode {
  const t = useTranslations("docs");
  return (
    <nav aria-label={t("contents")}>
      <div lang="en" className="space-y-4">
        {GROUPS.map(({ heading, pages }) => (
          <div key={heading}>
            <p className="mb-1 px-2.5 text-xs font-medium text-muted">{heading}</p>
            <ul>
              {pages.map(({ name, label }) => (
                <li key={name}>
                  <Link
                    href={guidePath(name)}
                    prefetch={false}
                    aria-current={name === current ? "page" : undefined}
                    className="block rounded-md px-2.5 py-1 font-medium -outline-offset-2 hover:bg-subtle aria-[current]:bg-accent-soft aria-[current]:text-accent"
                  >
                    {label}
                  </Link>
                  {name === current && sections.length > 0 && (
                    <ul className="my-1 ml-3 border-l">
                      {sections.map(({ id, title }) => (
                        <li key={id}>
                          <a
                            href={`#${id}`}
                            className="block py-1 pl-3 text-xs text-muted -outline-offset-2 hover:text-ink"
                          >
                            {title}
                          </a>
                        </li>
                      ))}
                    </ul>
                  )}
                </li>
              ))}
            </ul>
          </div>
        ))}
      </div>
    </nav>
  );
}
