import { currentSignIn } from "@/lib/accounts/viewer";
import { loggedRequest } from "@/lib/clients/logged-request";
import { seeOther } from "@/lib/http/answers";
import { FORM_LIMIT, readLimited } from "@/lib/http/body";
import { assertSameOrigin } from "@/lib/http/same-origin";
import { decide } from "@/lib/oauth/consent/decision";
import { refusalPage } from "@/lib/oauth/refusal-page";

/** The consent page's form. A route rather than an action, so that the answer is a plain 303 to the client. */
export function POST(request: Request): Promise<Response> {
  return loggedRequest(
    request,
    "/api/auth/consent",
    async (attribute) => {
      assertSameOrigin(request);
      const form = new URLSearchParams((await readLimited(request, FORM_LIMIT)).toString());
      return seeOther(await decide(form, await currentSignIn(), attribute));
    },
    (refusal, requestId) => refusalPage(request, refusal, requestId),
  );
}
