import type { ReactNode } from "react";
import type { ClientPageProps } from "@/components/clients/client-of-page";
import { pageTitle } from "@/components/shell/page-title";
import { WebhooksPage } from "@/components/webhooks/webhooks-page";

export const generateMetadata = pageTitle("clients.tabs.webhooks");

export default function ApiKeyWebhooks(props: ClientPageProps): ReactNode {
  return <WebhooksPage kind="api_key" {...props} />;
}
