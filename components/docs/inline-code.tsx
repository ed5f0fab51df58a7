import type { ReactNode } from "react";

export function InlineCode({ children }: { children?: ReactNode }): ReactNode {
  return <code className="rounded bg-subtle box-decoration-clone px-1 py-px">{children}</code>;
}

/** A line of an OpenAPI document, whose only Markdown is `code`. */
export function WithCode({ text = "" }: { text?: string }): ReactNode {
  return text.split("`").map((part, index) => (index % 2 === 1 ? <InlineCode key={index}>{part}</InlineCode> : part));
}
