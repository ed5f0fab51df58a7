"use client";

import { createContext, type Dispatch, type ReactNode, type SetStateAction, use, useEffect, useState } from "react";
import { useFormAnswer } from "@/components/ui/form";

export interface IssuedSecret {
  clientId: string;
  secret: string | null;
}

type Secrets = Record<string, string | null>;

const Context = createContext<[Secrets, Dispatch<SetStateAction<Secrets>>]>([{}, () => {}]);

/** Holds secrets that were just made, in this tab's memory only, so that one survives the move to its client's page. */
export function FreshSecrets({ children }: { children: ReactNode }): ReactNode {
  return <Context value={useState<Secrets>({})}>{children}</Context>;
}

export function useFreshSecret(clientId: string): string | undefined {
  return use(Context)[0][clientId] ?? undefined;
}

/** Goes inside a Form whose action makes a secret. */
export function KeepFreshSecret(): ReactNode {
  const issued = useFormAnswer<IssuedSecret>()?.data;
  const [, setSecrets] = use(Context);

  useEffect(() => {
    if (issued) setSecrets((secrets) => ({ ...secrets, [issued.clientId]: issued.secret }));
  }, [issued, setSecrets]);

  return issued?.secret && <noscript>{`client_secret: ${issued.secret}`}</noscript>;
}
