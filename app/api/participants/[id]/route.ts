import { apiRoute } from "@/lib/api/route";
import { json, noContent, preflight } from "@/lib/http/answers";
import { getParticipant } from "@/lib/participants/read";
import { deleteParticipant, updateParticipant } from "@/lib/participants/write";

export const GET = apiRoute("participants.read", async ({ access, params }) =>
  json(await getParticipant(access, params.id)),
);

export const PATCH = apiRoute("participants.update", async ({ access, params, body }) =>
  json(await updateParticipant(access, params.id, body)),
);

export const DELETE = apiRoute("participants.delete", async ({ access, params }) => {
  await deleteParticipant(access, params.id);
  return noContent();
});

export const OPTIONS = preflight;
