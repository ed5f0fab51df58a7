import type { ReactNode } from "react";
import type { ClientPageProps } from "@/components/clients/client-of-page";
import { LinkPage } from "@/components/clients/link-page";
import { pageTitle } from "@/components/shell/page-title";

export const generateMetadata = pageTitle("clients.tabs.link");

export default function KeyLinkPage(props: ClientPageProps): ReactNode {
  return <LinkPage kind="api_key" {...props} />;
}
