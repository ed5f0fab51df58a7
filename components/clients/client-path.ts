import type { ClientKind } from "@/lib/platform/generated/client";

export const LIST_PATHS = { api_key: "/settings/api-key", application: "/developers" };

export function clientPath({ kind, id }: { kind: ClientKind; id: string }): string {
  return `${LIST_PATHS[kind]}/${id}`;
}
