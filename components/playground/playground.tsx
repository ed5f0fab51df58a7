"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { Notice } from "@/components/ui/notice";
import { isCallback } from "@/lib/playground/callback";
import type { Session } from "@/lib/playground/session";
import { endTrip, openingSession } from "@/lib/playground/trip";
import { CallbackStep } from "./callback-step";
import { ClientStep } from "./client-step";
import { PlaygroundContext, type PlaygroundProps } from "./context";
import { LinkStep } from "./link-step";
import { LookupStep } from "./lookup-step";
import { MethodChoice } from "./method-choice";
import { CallStep, RenewStep, RevokeStep, TokenStep } from "./token-steps";

const neverChanges = () => () => undefined;

/** Rendered in the browser only, which alone knows its origin and holds a parked session. */
export function Playground(props: PlaygroundProps): ReactNode {
  const origin = useSyncExternalStore(
    neverChanges,
    () => location.origin,
    () => undefined,
  );
  return origin && <Steps {...props} origin={origin} />;
}

function Steps(props: PlaygroundProps & { origin: string }) {
  const t = useTranslations("playground");
  const [query] = useState(() => new URLSearchParams(location.search));
  const [opening] = useState(() => openingSession(query, props.clients, props.issuer));
  const [session, setSession] = useState(opening);
  const change = (changes: Partial<Session>) => setSession((current) => ({ ...current, ...changes }));

  useEffect(() => {
    endTrip();
    // The Back button may bring the page back without running it again.
    addEventListener("pageshow", endTrip);
    return () => removeEventListener("pageshow", endTrip);
  }, []);

  const { method, client } = session;
  return (
    <PlaygroundContext value={{ ...props, session, setSession, change }}>
      {isCallback(query) && !opening.callback && !session.tokens && <Notice tone="warning">{t("stray")}</Notice>}
      <MethodChoice />
      <ol key={method} className="space-y-3 [counter-reset:step]">
        {method === "affiliate" ? (
          <LookupStep />
        ) : (
          <>
            <ClientStep />
            {method !== "credentials" && <LinkStep key={client?.id} />}
            {method !== "credentials" && <CallbackStep />}
            <TokenStep />
            <CallStep />
            <RenewStep />
            <RevokeStep />
          </>
        )}
      </ol>
    </PlaygroundContext>
  );
}
