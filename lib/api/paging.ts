import { z } from "zod";

export const pageQuery = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50),
  cursor: z.string().optional().describe("The `nextCursor` of the page before."),
});

export function pageOf(item: z.ZodType): z.ZodObject {
  return z.object({
    items: z.array(item).describe("Newest first."),
    nextCursor: z.string().nullable().describe("Null on the last page."),
  });
}
