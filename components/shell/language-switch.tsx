import { Languages } from "lucide-react";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { chooseLanguage } from "@/app/actions";
import { Button, type ButtonLook } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { LOCALES, MESSAGES } from "@/messages/catalogue";

/** Offers each other language under its own name. */
export function LanguageSwitch(look: ButtonLook): ReactNode {
  const current = useLocale();
  return LOCALES.filter((locale) => locale !== current).map((locale, index) => (
    <Form key={index} action={chooseLanguage} hidden={{ locale }} className="">
      <Button type="submit" variant="ghost" size="sm" lang={locale} {...look}>
        <Languages aria-hidden />
        {MESSAGES[locale].common.languageName}
      </Button>
    </Form>
  ));
}
