"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { useFormAnswer } from "@/components/ui/form";
import { clientPath } from "./client-path";
import type { IssuedSecret } from "./fresh-secrets";

/** Opens the application that the surrounding Form made. A redirect from the server would lose its secret. */
export function GoToApplication(): null {
  const id = useFormAnswer<IssuedSecret>()?.data?.clientId;
  const router = useRouter();
  useEffect(() => {
    if (id) router.replace(clientPath({ kind: "application", id }));
  }, [id, router]);
  return null;
}
