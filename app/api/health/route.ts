import { json } from "@/lib/http/answers";
import { isDatabaseReachable } from "@/lib/platform/database";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  if (await isDatabaseReachable()) return json({ status: "ok" });
  return json({ status: "unavailable" }, 503, { "Retry-After": "2" });
}
