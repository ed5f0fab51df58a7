import type { ReactNode } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import type { Sample } from "@/lib/guides/markdown";
import { Highlighted } from "./highlighted";
import { LanguageTabs } from "./language-tabs";

const TITLES: Record<string, string> = {
  sh: "Shell",
  ts: "TypeScript",
  js: "JavaScript",
  python: "Python",
  text: "Text",
};

function titleOf({ language, code }: Sample): string {
  return language === "sh" && /\bcurl\b/.test(code) ? "curl" : (TITLES[language] ?? language.toUpperCase());
}

/** One sample, with a tab for each language when it has several. */
export function Samples({ samples }: { samples: Sample[] }): ReactNode {
  const tabs = samples.map((sample) => ({
    title: titleOf(sample),
    code: sample.code,
    shown: <Highlighted {...sample} />,
  }));
  const [only] = tabs;
  if (!only || tabs.length > 1) return <LanguageTabs tabs={tabs} />;
  return (
    <CodeBlock title={only.title} code={only.code}>
      {only.shown}
    </CodeBlock>
  );
}
