import { OPERATIONS } from "@/lib/api/operations";
import { answerApi } from "@/lib/api/route";
import { admitAccessPoint, MAX_ENVELOPE_BYTES, receiveEnvelope } from "@/lib/documents/delivery/inbound";
import { json } from "@/lib/http/answers";
import { streamLimited } from "@/lib/http/body";

export function POST(request: Request): Promise<Response> {
  return answerApi(request, OPERATIONS["inbound.receive"].path, async () => {
    admitAccessPoint(request.headers.get("x-inbound-secret"));
    return json(await receiveEnvelope(streamLimited(request, MAX_ENVELOPE_BYTES)));
  });
}
