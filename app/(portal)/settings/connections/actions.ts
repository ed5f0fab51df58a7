"use server";

import { requireViewer } from "@/lib/accounts/viewer";
import { formAction } from "@/lib/http/form-action";
import { revokeConnection } from "@/lib/oauth/revoke-grants";

export const revokeConnectionAction = formAction(async ({ clientId = "" }) => {
  const { actor } = await requireViewer();
  await revokeConnection(actor, clientId);
});
