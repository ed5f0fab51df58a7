import { currentViewer } from "@/lib/accounts/viewer";
import { downloadDocument } from "@/lib/documents/download";
import { seeOther } from "@/lib/http/answers";
import { asRefusal, problemResponse } from "@/lib/http/problem";
import { requestId } from "@/lib/http/request-stamp";
import { withReturnTo } from "@/lib/http/return-to";
import { settings } from "@/lib/platform/settings";

export async function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const { id } = await params;
  try {
    const viewer = await currentViewer();
    if (viewer) return await downloadDocument(viewer.access, id);
    return seeOther(settings().appUrl + withReturnTo("/sign-in", `/documents/${encodeURIComponent(id)}`));
  } catch (error) {
    const stamp = requestId(request.headers);
    return problemResponse(asRefusal(error, stamp), stamp);
  }
}
