import { escapeIdentifier } from "pg";
import { z } from "zod";

const table = z.object({ name: z.string(), columns: z.array(z.string()) });

/** A backup's first frame. The rows of each table follow in COPY's text format, and then the waiting jobs. */
export const manifest = z.object({
  format: z.literal("postern-backup-1"),
  /** The schema that the rows fit. */
  migrations: z.array(z.string()),
  tables: z.array(table),
  /** Something sealed, by which to know the right APP_SECRET. */
  proof: z.string(),
  appSecret: z.string().optional(),
  demo: z.string().optional(),
});

export type Manifest = z.infer<typeof manifest>;
export type Table = z.infer<typeof table>;

/** As COPY names it. */
export function copyTarget({ name, columns }: Table): string {
  return `${escapeIdentifier(name)} (${columns.map(escapeIdentifier).join(", ")})`;
}
