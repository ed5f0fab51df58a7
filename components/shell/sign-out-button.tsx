import { LogOut } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { signOut } from "@/app/actions";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";

/** Leads to `returnTo`, which asks for a new sign-in if it needs one. */
export function SignOutButton({ returnTo }: { returnTo?: string }): ReactNode {
  const t = useTranslations("common.shell");
  return (
    <Form action={signOut} hidden={{ returnTo }} className="">
      <Button type="submit" variant="ghost" size="sm">
        <LogOut aria-hidden />
        {t("signOut")}
      </Button>
    </Form>
  );
}
