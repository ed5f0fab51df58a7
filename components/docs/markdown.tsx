import type { Root } from "hast";
import { type Components, toJsxRuntime } from "hast-util-to-jsx-runtime";
import Link from "next/link";
import type { ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";
import { Notice } from "@/components/ui/notice";
import { portalLink } from "@/lib/guides/links";
import { samplesIn } from "@/lib/guides/markdown";
import { personalize, type Reader } from "@/lib/guides/reader";
import { Heading } from "./heading";
import { InlineCode } from "./inline-code";
import { Samples } from "./samples";

const ELEMENTS: Partial<Components> = {
  h2: ({ id, children }) => (
    <Heading as="h2" id={id} className="pt-6">
      {children}
    </Heading>
  ),
  h3: ({ id, children }) => (
    <Heading as="h3" id={id} className="pt-3">
      {children}
    </Heading>
  ),
  h4: ({ id, children }) => (
    <Heading as="h4" id={id}>
      {children}
    </Heading>
  ),
  ul: ({ children }) => <ul className="list-disc space-y-1.5 pl-5 marker:text-muted">{children}</ul>,
  ol: ({ start, children }) => (
    <ol start={start} className="list-decimal space-y-1.5 pl-5 marker:text-muted">
      {children}
    </ol>
  ),
  strong: ({ children }) => <strong className="font-semibold">{children}</strong>,
  blockquote: ({ children }) => <Notice>{children}</Notice>,
  table: ({ children }) => (
    <div tabIndex={0} className="overflow-x-auto rounded-lg border">
      <table className="w-full text-left max-sm:block">{children}</table>
    </div>
  ),
  thead: ({ children }) => <thead className="border-b bg-canvas text-xs text-muted max-sm:hidden">{children}</thead>,
  tbody: ({ children }) => <tbody className="divide-y max-sm:block">{children}</tbody>,
  tr: ({ children }) => <tr className="max-sm:block max-sm:py-1.5">{children}</tr>,
  th: ({ children }) => (
    <th scope="col" className="px-3 py-2 font-medium">
      {children}
    </th>
  ),
  // On a narrow screen each row is a block, and each cell stands under the name of its column.
  td: ({ node, children }) => (
    <td className="px-3 py-1 align-top max-sm:block sm:py-2 sm:last:min-w-44">
      {children && (
        <span className="block text-xs text-muted sm:hidden">{String(node?.properties.dataColumn ?? "")}</span>
      )}
      {children}
    </td>
  ),
  a: ({ href = "", children }) => <GuideLink href={portalLink(href)}>{children}</GuideLink>,
};

function GuideLink({ href, children }: { href?: string; children: ReactNode }) {
  if (href === undefined) return children;
  // Only between guides is the page kept, and with it the reader's choice of language.
  if (!href.startsWith("/docs"))
    return (
      <a href={href} className="link">
        {children}
      </a>
    );
  return (
    <Link href={href} prefetch={false} className="link">
      {children}
    </Link>
  );
}

export function Markdown({ tree, reader }: { tree: Root; reader: Reader }): ReactNode {
  const components: Partial<Components> = {
    ...ELEMENTS,
    code: ({ children }) => <InlineCode>{personalize(String(children), reader)}</InlineCode>,
    pre: ({ node }) =>
      node && (
        <Samples samples={samplesIn(node).map((sample) => ({ ...sample, code: personalize(sample.code, reader) }))} />
      ),
  };
  return (
    <div lang="en" className="space-y-4 leading-6">
      {toJsxRuntime(tree, { Fragment, jsx, jsxs, components, passNode: true })}
    </div>
  );
}
