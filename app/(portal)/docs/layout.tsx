import type { ReactNode } from "react";
import { LanguageChoice } from "@/components/docs/language-tabs";

export default function DocsLayout({ children }: { children: ReactNode }): ReactNode {
  return <LanguageChoice>{children}</LanguageChoice>;
}
