import { apiRoute } from "@/lib/api/route";
import { json, preflight } from "@/lib/http/answers";
import { pageOfParticipants } from "@/lib/participants/read";
import { createParticipant } from "@/lib/participants/write";

export const GET = apiRoute("participants.list", async ({ access, query }) =>
  json(await pageOfParticipants(access, query)),
);

export const POST = apiRoute("participants.create", async ({ access, body }) =>
  json(await createParticipant(access, body), 201),
);

export const OPTIONS = preflight;
