import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

interface CodeBlockProps {
  title: string;
  code: string;
  /** The same code with highlighting, shown in its place. */
  children?: ReactNode;
}

export function CodeBlock({ title, code, children }: CodeBlockProps): ReactNode {
  return (
    <figure className="min-w-0 overflow-hidden rounded-lg border bg-canvas">
      <figcaption className="flex items-center justify-between gap-2 border-b py-1 pr-1 pl-3.5 text-xs font-medium text-muted">
        <span className="min-w-0">{title}</span>
        <CopyButton value={code} label={title} />
      </figcaption>
      <pre tabIndex={0} className="max-h-[32rem] overflow-auto p-3.5 -outline-offset-2">
        <code>{children ?? code}</code>
      </pre>
    </figure>
  );
}
