import type { ReactNode } from "react";
import { GuidePage } from "@/components/docs/guide-page";
import { pageTitle } from "@/components/shell/page-title";
import { FIRST_GUIDE } from "@/lib/guides/contents";

export const generateMetadata = pageTitle("common.nav.docs");

export default function DocsPage(): ReactNode {
  return <GuidePage name={FIRST_GUIDE} />;
}
