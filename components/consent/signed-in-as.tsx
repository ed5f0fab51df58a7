import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SignOutButton } from "@/components/shell/sign-out-button";

export function SignedInAs({ email, returnTo }: { email: string; returnTo: string }): ReactNode {
  const t = useTranslations("consent");
  return (
    <div className="flex flex-wrap items-center justify-center gap-x-2 text-xs">
      <span className="min-w-0">{t("signedInAs", { email })}</span>
      <SignOutButton returnTo={returnTo} />
    </div>
  );
}
