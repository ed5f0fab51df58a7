"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

/** All of a browser's tabs act in one account, so when one of them switches, the others must show it. */
export function FollowAccount({ accountId }: { accountId: string }): null {
  const router = useRouter();
  useEffect(() => {
    const tabs = new BroadcastChannel("postern.account");
    tabs.onmessage = ({ data }) => data !== accountId && router.refresh();
    tabs.postMessage(accountId);
    return () => tabs.close();
  }, [accountId, router]);
  return null;
}
