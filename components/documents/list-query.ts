import { z } from "zod";
import type { DocumentFilters } from "@/lib/documents/list";
import { isCursor } from "@/lib/http/paging";
import { text } from "@/lib/platform/text";

/** What each choice in the "Show" menu asks for. */
export const VIEWS = {
  incoming: { direction: "incoming" },
  unprocessed: { direction: "incoming", processed: false },
  processed: { processed: true },
  outgoing: { direction: "outgoing" },
  draft: { status: "draft" },
  queued: { status: "queued" },
  delivered: { status: "delivered" },
  failed: { status: "failed" },
} as const satisfies Record<string, DocumentFilters>;

export const VIEW_NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

/** The list's address. A part that makes no sense is ignored, so that a damaged link still shows documents. */
export const listQuery = z.object({
  search: text(200).min(1).optional().catch(undefined),
  view: z.enum(VIEW_NAMES).optional().catch(undefined),
  participantId: text(80).min(1).optional().catch(undefined),
  cursor: z.string().refine(isCursor).optional().catch(undefined),
});

export type ListQuery = z.infer<typeof listQuery>;

export function listPath(query: ListQuery): string {
  const given = Object.entries(query).filter(([, value]) => value);
  return given.length > 0 ? `/documents?${new URLSearchParams(given)}` : "/documents";
}
