import { apiRoute } from "@/lib/api/route";
import { downloadDocument } from "@/lib/documents/download";
import { preflight } from "@/lib/http/answers";

export const GET = apiRoute("documents.download", ({ access, params }) => downloadDocument(access, params.id));

export const OPTIONS = preflight;
