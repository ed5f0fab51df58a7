"use client";

import { type KeyboardEvent, type ReactNode, useId } from "react";
import { CopyButton } from "@/components/ui/copy-button";

export interface CodeTab {
  title: string;
  /** What is copied. */
  code: string;
  shown: ReactNode;
  /** Breaks long lines, where the default is to scroll. */
  wrap?: boolean;
}

interface CodeTabsProps {
  label: string;
  tabs: CodeTab[];
  /** The title of the tab to show. The first is shown when none has it. */
  chosen: string | null;
  onChoose: (title: string, tab: HTMLElement) => void;
}

/** One piece of code in several forms. */
export function CodeTabs({ label, tabs, chosen, onChoose }: CodeTabsProps): ReactNode {
  const id = useId();
  const at = Math.max(
    0,
    tabs.findIndex(({ title }) => title === chosen),
  );

  function move({ key, currentTarget }: KeyboardEvent<HTMLElement>) {
    const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[key];
    if (step === undefined) return;
    const next = currentTarget.querySelectorAll("button")[(at + step) % tabs.length];
    next?.focus();
    next?.click();
  }

  return (
    <div className="min-w-0 overflow-hidden rounded-lg border bg-canvas">
      <div className="flex flex-wrap items-center justify-between border-b pr-1 pl-1.5">
        <div role="tablist" aria-label={label} className="flex" onKeyDown={move}>
          {tabs.map(({ title }, index) => (
            <button
              key={title}
              type="button"
              role="tab"
              id={`${id}-tab-${index}`}
              aria-controls={`${id}-panel-${index}`}
              aria-selected={index === at}
              tabIndex={index === at ? 0 : -1}
              onClick={(event) => onChoose(title, event.currentTarget)}
              className="-mb-px min-h-9 border-b-2 border-transparent px-1.5 text-xs font-medium text-muted -outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-accent sm:px-2"
            >
              {title}
            </button>
          ))}
        </div>
        <CopyButton value={tabs[at]?.code ?? ""} label={tabs[at]?.title ?? label} />
      </div>
      {tabs.map(({ title, shown, wrap }, index) => (
        <div
          key={title}
          role="tabpanel"
          id={`${id}-panel-${index}`}
          aria-labelledby={`${id}-tab-${index}`}
          hidden={index !== at}
          tabIndex={0}
          className="max-h-[36rem] overflow-auto p-3.5 -outline-offset-2"
        >
          <pre className={wrap ? "whitespace-pre-wrap" : undefined}>
            <code>{shown}</code>
          </pre>
        </div>
      ))}
    </div>
  );
}
