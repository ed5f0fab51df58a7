import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DocsFrame } from "@/components/docs/docs-frame";
import { Reference } from "@/components/docs/reference";
import { SamplesNote } from "@/components/docs/samples-note";
import { currentViewer } from "@/lib/accounts/viewer";
import { openApiDocument } from "@/lib/api/openapi/document";
import { readerOf } from "@/lib/guides/reader";
import { chaptersOf } from "@/lib/guides/reference/entries";

const TITLE = "API reference";

export const metadata: Metadata = { title: TITLE };

export default async function ReferencePage({
  searchParams,
}: {
  searchParams: Promise<{ client?: unknown }>;
}): Promise<ReactNode> {
  const reader = await readerOf(await currentViewer(), (await searchParams).client);
  const document = openApiDocument();
  const chapters = chaptersOf(document);
  return (
    <DocsFrame title={TITLE} current="reference" sections={chapters}>
      <SamplesNote reader={reader} path="/docs/reference" />
      <Reference document={document} chapters={chapters} reader={reader} />
    </DocsFrame>
  );
}
