"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

/** All of a browser's tabs act in one account, so when one of them switches, the others must show it. */
export function FollowAccount({ accountId }: { accountId: string }): null {
  const router = useRouter();
  useEffect(() => {
    const tabs = new BroadcastChannel("postern.account");
    tabs.onmessage = ({ data }: MessageEvent<{ accountId: string; reply: boolean }>) => {
      if (data.accountId === accountId) return;
      router.refresh();
      // The sender may be the one that is behind, if it was still loading during the switch.
      if (!data.reply) tabs.postMessage({ accountId, reply: true });
    };
    tabs.postMessage({ accountId, reply: false });
    return () => tabs.close();
  }, [accountId, router]);
  return null;
}
