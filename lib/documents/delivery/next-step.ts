import type { SubmitOutcome, Transmission } from "@/lib/peppol/access-point";
import { DAY, MINUTE } from "@/lib/platform/clock";
import type { Delivery } from "@/lib/platform/generated/client";
import { excerpt } from "@/lib/platform/text";

/** The access point records a submission only after reading and validating it, so one 404 proves nothing. */
const SURELY_MISSING_MS = 10 * MINUTE;
const MOST_SUBMISSIONS = 3;
const OFFER_FOR_MS = DAY;
const FOLLOW_FOR_MS = 7 * DAY;

export type Progress = Pick<Delivery, "submitted" | "submissions" | "acknowledged" | "missingSince">;
type State = Progress & Pick<Delivery, "instanceId" | "createdAt">;

export type Step =
  | { kind: "delivered" }
  | { kind: "failed"; code: string; message: string; retryable: boolean }
  | { kind: "wait" | "submit_again"; progress: Partial<Progress> };

/** `state` already counts this submission. */
export function afterSubmitting(state: State, outcome: SubmitOutcome, at: Date): Step {
  switch (outcome.kind) {
    case "sent":
      return { kind: "delivered" };
    case "held":
      return { kind: "wait", progress: { acknowledged: true } };
    case "unknown":
      return { kind: "wait", progress: {} };
    case "refused":
      return rejected(outcome.reason);
    case "not_taken":
      if (since(state.createdAt, at) < OFFER_FOR_MS) {
        return { kind: "wait", progress: { submitted: false, submissions: state.submissions - 1 } };
      }
      return failed("access_point_unavailable", true, "The access point was out of reach for a day. Nothing was sent.");
  }
}

export function afterAsking(state: State, answer: Transmission | "missing" | "no_answer", at: Date): Step {
  const final = typeof answer === "object" && finalStep(answer);
  if (final) return final;
  if (since(state.createdAt, at) >= FOLLOW_FOR_MS) return outcomeUnknown(state);
  if (typeof answer === "object") return { kind: "wait", progress: { acknowledged: true, missingSince: null } };
  if (answer === "no_answer" || state.acknowledged) return { kind: "wait", progress: { missingSince: null } };

  const missingSince = state.missingSince ?? at;
  if (since(missingSince, at) < SURELY_MISSING_MS) return { kind: "wait", progress: { missingSince } };
  if (state.submissions >= MOST_SUBMISSIONS) return outcomeUnknown(state);
  return { kind: "submit_again", progress: { submitted: false, missingSince: null } };
}

/** The access point's own `failed` is not final: it means that another try is scheduled. */
function finalStep({ status, errorDetails, mlsStatus }: Transmission): Step | undefined {
  const reason = errorDetails ?? "no reason given";
  if (status === "rejected") return rejected(reason);
  if (status === "sent") {
    if (mlsStatus !== "received_re") return { kind: "delivered" };
    return failed("rejected_by_recipient", false, "The recipient's access point took the document, then rejected it.");
  }
  if (status !== "permanently_failed") return undefined;
  return /is not registered in the Peppol Network/i.test(reason)
    ? failed("recipient_not_registered", false, "The access point found the recipient no longer registered.")
    : failed("delivery_failed", true, `The access point gave up delivering it: ${excerpt(reason, 500)}`);
}

function rejected(reason: string): Step {
  const advice = "Check the file against the Peppol validation rules.";
  return failed("rejected_by_access_point", false, `The access point refused it (${excerpt(reason, 500)}). ${advice}`);
}

function outcomeUnknown({ instanceId }: State): Step {
  const advice = `Before sending it again, ask the operator to look for ${instanceId}.`;
  return failed("outcome_unknown", false, `The access point has not said whether it arrived. ${advice}`);
}

function failed(code: string, retryable: boolean, message: string): Step {
  return { kind: "failed", code, message, retryable };
}

function since(start: Date, at: Date): number {
  return at.getTime() - start.getTime();
}
