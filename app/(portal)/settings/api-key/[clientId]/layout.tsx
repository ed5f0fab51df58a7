import type { ReactNode } from "react";
import { ClientFrame, type ClientLayoutProps } from "@/components/clients/client-frame";

export default function KeyLayout(props: ClientLayoutProps): ReactNode {
  return <ClientFrame kind="api_key" {...props} />;
}
