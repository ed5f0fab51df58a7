import { apiRoute } from "@/lib/api/route";
import { markProcessed, markUnprocessed } from "@/lib/documents/processed";
import { noContent, preflight } from "@/lib/http/answers";

export const PUT = apiRoute("documents.markProcessed", async ({ access, params }) => {
  await markProcessed(access, params.id);
  return noContent();
});

export const DELETE = apiRoute("documents.markUnprocessed", async ({ access, params }) => {
  await markUnprocessed(access, params.id);
  return noContent();
});

export const OPTIONS = preflight;
