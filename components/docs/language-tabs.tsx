"use client";

import { useTranslations } from "next-intl";
import { createContext, type ReactNode, use, useState } from "react";
import { flushSync } from "react-dom";
import { type CodeTab, CodeTabs } from "./code-tabs";

const Language = createContext<[string | null, (title: string) => void]>([null, () => undefined]);

/** Keeps the reader's programming language from sample to sample, and from page to page. */
export function LanguageChoice({ children }: { children: ReactNode }): ReactNode {
  return <Language value={useState<string | null>(null)}>{children}</Language>;
}

export function LanguageTabs({ tabs }: { tabs: CodeTab[] }): ReactNode {
  const t = useTranslations("docs");
  const [language, setLanguage] = use(Language);

  function choose(title: string, tab: HTMLElement) {
    // The samples above change their height too, which would move this one from under the pointer.
    const { top } = tab.getBoundingClientRect();
    flushSync(() => setLanguage(title));
    window.scrollBy(0, tab.getBoundingClientRect().top - top);
  }

  return <CodeTabs label={t("language")} tabs={tabs} chosen={language} onChoose={choose} />;
}
