import { apiRoute } from "@/lib/api/route";
import { deleteDraft } from "@/lib/documents/drafts";
import { getDocument } from "@/lib/documents/read";
import { json, noContent, preflight } from "@/lib/http/answers";

export const GET = apiRoute("documents.read", async ({ access, params }) => json(await getDocument(access, params.id)));

export const DELETE = apiRoute("documents.deleteDraft", async ({ access, params }) => {
  await deleteDraft(access, params.id);
  return noContent();
});

export const OPTIONS = preflight;
