import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, ChoiceGroup, Switch } from "@/components/ui/choice";
import { TextareaField } from "@/components/ui/field";
import { SCOPES } from "@/lib/access/scopes";
import type { Client } from "@/lib/platform/generated/client";

export function RedirectUrisField({ uris, isPublic }: { uris: string[]; isPublic?: boolean }): ReactNode {
  const t = useTranslations("clients.fields");
  return (
    <TextareaField
      mono
      name="redirectUris"
      label={t("redirectUris")}
      hint={t(`redirectUrisHint.${isPublic ? "public" : "confidential"}`)}
      placeholder="https://app.example.com/callback"
      defaultValue={uris.join("\n")}
      rows={Math.min(Math.max(uris.length + 1, 3), 10)}
      spellCheck={false}
      autoCapitalize="none"
    />
  );
}

export function ScopesField({ chosen, hint }: { chosen: readonly string[]; hint: string }): ReactNode {
  const t = useTranslations();
  return (
    <ChoiceGroup name="scopes" legend={t("clients.fields.scopes")} hint={hint}>
      {SCOPES.map((scope) => (
        <Checkbox
          key={scope}
          name="scopes"
          value={scope}
          defaultChecked={chosen.includes(scope)}
          hint={t(`scopes.${scope}.description`)}
          label={
            <>
              <span className="mr-1">{t(`scopes.${scope}.title`)}</span>{" "}
              <code className="text-xs font-normal text-muted">{scope}</code>
            </>
          }
        />
      ))}
    </ChoiceGroup>
  );
}

/** What keys and applications have in common: where they may send people, and what they may ask for. */
export function AccessFields({ client }: { client: Client }): ReactNode {
  const t = useTranslations("clients.fields");
  return (
    <>
      <RedirectUrisField uris={client.redirectUris} isPublic={client.isPublic} />
      <ScopesField chosen={client.scopes} hint={t("scopesHint")} />
      {!client.isPublic && (
        <Switch
          name="requireClientAuth"
          label={t("requireClientAuth")}
          hint={t("requireClientAuthHint")}
          defaultChecked={client.requireClientAuth}
        />
      )}
    </>
  );
}
