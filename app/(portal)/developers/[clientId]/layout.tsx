import type { ReactNode } from "react";
import { ClientFrame, type ClientLayoutProps } from "@/components/clients/client-frame";

export default function ApplicationLayout(props: ClientLayoutProps): ReactNode {
  return <ClientFrame kind="application" {...props} />;
}
