import { Readable } from "node:stream";
import type { Access } from "@/lib/access/access";
import { db } from "@/lib/platform/database";
import { readFile } from "./files";
import { findReadable } from "./read";

/** Letters, digits and hyphens only, so that a document's number can break neither the header nor a path. */
function fileName(number: string | null, id: string): string {
  const words = number
    ?.normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z\d]+/gi);
  return `${words?.join("-").slice(0, 80) ?? id}.xml`;
}

/** The file byte for byte. A stranger wrote it, so a browser may save it but never render it. */
export async function downloadDocument(access: Access, id: string): Promise<Response> {
  const { fileId, number } = await findReadable(access, id);
  const { size } = await db().file.findUniqueOrThrow({ where: { id: fileId }, select: { size: true } });
  const chunks = Readable.from(readFile(fileId), { objectMode: false });
  const body = Readable.toWeb(chunks, { strategy: { highWaterMark: 1 } }) as ReadableStream<Uint8Array>;
  return new Response(body, {
    headers: {
      "Content-Type": "application/xml",
      "Content-Length": String(size),
      "Content-Disposition": `attachment; filename="${fileName(number, id)}"`,
      "Content-Security-Policy": "default-src 'none'; sandbox",
      "X-Content-Type-Options": "nosniff",
      "Cache-Control": "no-store",
    },
  });
}
