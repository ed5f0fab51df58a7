import type { Access } from "@/lib/access/access";
import { coveredParticipants, readableShelves, type Shelf } from "@/lib/access/filters";
import { decodeCursor, type Page, type PageRequest, type Position, toPage } from "@/lib/http/paging";
import { db, pool } from "@/lib/platform/database";
import type { Direction, Document as DocumentRow } from "@/lib/platform/generated/client";
import { isId } from "@/lib/platform/ids";
import { type Document, type Status, toDocument } from "./document";
import { authorizeReading } from "./read";
import { foldForSearch } from "./search";

export interface DocumentFilters {
  direction?: Direction;
  processed?: boolean;
  status?: Status;
  participantId?: string;
  /** Words that must all occur in the number, the parties' names or their IDs. */
  search?: string;
}

interface Ranges {
  column: "accountId" | "participantId";
  owners: string[];
  shelves: Shelf[];
}

function passes({ status }: Shelf, filters: DocumentFilters): boolean {
  const shown = status === "processed" ? "received" : status;
  const direction = shown === "received" ? "incoming" : "outgoing";
  const processed = status === "processed";
  return (
    (filters.status ?? shown) === shown &&
    (filters.direction ?? direction) === direction &&
    (filters.processed ?? processed) === processed
  );
}

async function ownersOf(access: Access, participantId: string | undefined): Promise<Omit<Ranges, "shelves">> {
  const coversAll = access.participantIds === "all";
  if (coversAll && participantId === undefined) return { column: "accountId", owners: [access.accountId] };
  if (participantId !== undefined && !isId(participantId)) return { column: "participantId", owners: [] };
  const covered = coversAll ? { accountId: access.accountId } : coveredParticipants(access);
  const rows = await db().participant.findMany({
    where: { AND: [covered, { id: participantId }] },
    select: { id: true },
  });
  return { column: "participantId", owners: rows.map(({ id }) => id) };
}

/**
 * Each owner's shelf is one range of one index, already in order. Taking a page from each and merging those costs the
 * same however many documents there are, which no single `where` with an OR in it does.
 */
async function newest(ranges: Ranges, words: string[], after: Position | undefined, count: number) {
  const values: unknown[] = [];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  const limit = bind(count);
  const owners = bind(ranges.owners);
  const narrowing = [
    ...(after ? [`("createdAt", id) < (${bind(after.createdAt)}, ${bind(after.id)})`] : []),
    ...words.map((word) => `strpos("searchText", ${bind(word)}) > 0`),
  ];
  const pages = [...new Set(ranges.shelves.map(({ clientId }) => clientId))].map((clientId) => {
    const statuses = ranges.shelves.filter((shelf) => shelf.clientId === clientId).map(({ status }) => status);
    const range = [`"${ranges.column}" = owner`, "status = shelf"];
    if (clientId) range.push(`"clientId" = ${bind(clientId)}`);
    return `
      SELECT page.* FROM unnest(${owners}::text[]) owner, unnest(${bind(statuses)}::"DocumentStatus"[]) shelf, LATERAL (
        SELECT "createdAt", id FROM documents WHERE ${[...range, ...narrowing].join(" AND ")}
        ORDER BY "createdAt" DESC, id DESC LIMIT ${limit}
      ) page`;
  });
  const { rows } = await pool().query<DocumentRow>(
    `SELECT documents.* FROM (${pages.join(" UNION ALL ")} ORDER BY "createdAt" DESC, id DESC LIMIT ${limit}) merged
     JOIN documents USING (id) ORDER BY merged."createdAt" DESC, id DESC`,
    values,
  );
  return rows;
}

/** The documents that an access may read, newest first. */
export async function listDocuments(access: Access, query: DocumentFilters & PageRequest): Promise<Page<Document>> {
  authorizeReading(access);
  const after = query.cursor ? decodeCursor(query.cursor) : undefined;
  const shelves = readableShelves(access).filter((shelf) => passes(shelf, query));
  if (shelves.length === 0) return { items: [], nextCursor: null };

  const words = foldForSearch(query.search ?? "").match(/\S+/g) ?? [];
  const ranges = { ...(await ownersOf(access, query.participantId)), shelves };
  return toPage(await newest(ranges, words, after, query.limit + 1), query.limit, toDocument);
}
