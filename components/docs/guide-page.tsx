import { ArrowLeft, ArrowRight } from "lucide-react";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { currentViewer } from "@/lib/accounts/viewer";
import { GUIDE_PAGES, guidePath } from "@/lib/guides/contents";
import { findGuide } from "@/lib/guides/guide";
import { CLIENT_PLACEHOLDER, readerOf } from "@/lib/guides/reader";
import { DocsFrame } from "./docs-frame";
import { Markdown } from "./markdown";
import { SamplesNote } from "./samples-note";

/** `client` is the id of the client that the reader wants in the samples. */
export async function GuidePage({ name, client }: { name: string; client?: unknown }): Promise<ReactNode> {
  const guide = findGuide(name) ?? notFound();
  const reader = await readerOf(await currentViewer(), client, guide.clients);
  const at = GUIDE_PAGES.findIndex((page) => page.name === name);
  const [previous, next] = [GUIDE_PAGES[at - 1], GUIDE_PAGES[at + 1]];

  return (
    <DocsFrame title={guide.title} current={name} sections={guide.sections}>
      {guide.source.includes(CLIENT_PLACEHOLDER) && (
        <SamplesNote reader={reader} path={guidePath(name)} forApplications={guide.clients?.[0] === "application"} />
      )}
      <Markdown tree={guide.body} reader={reader} />
      <div lang="en" className="mt-10 flex flex-wrap gap-2 border-t pt-5">
        {previous && (
          <LinkButton href={guidePath(previous.name)} rel="prev">
            <ArrowLeft aria-hidden />
            {previous.label}
          </LinkButton>
        )}
        {next && (
          <LinkButton href={guidePath(next.name)} rel="next" className="ml-auto">
            {next.label}
            <ArrowRight aria-hidden />
          </LinkButton>
        )}
      </div>
    </DocsFrame>
  );
}
