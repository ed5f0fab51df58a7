import type { ReactNode } from "react";
import { ClientMessages } from "@/components/shell/client-messages";
import { Shell } from "@/components/shell/shell";
import { currentViewer } from "@/lib/accounts/viewer";

export default async function PortalLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <ClientMessages areas="all">
      <Shell viewer={await currentViewer()}>{children}</Shell>
    </ClientMessages>
  );
}
