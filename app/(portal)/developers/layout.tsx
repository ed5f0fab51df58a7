import type { ReactNode } from "react";
import { FreshSecrets } from "@/components/clients/fresh-secrets";

export default function ApplicationsLayout({ children }: { children: ReactNode }): ReactNode {
  return <FreshSecrets>{children}</FreshSecrets>;
}
