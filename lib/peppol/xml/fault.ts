import { Refusal } from "@/lib/platform/refusal";

export interface FaultPlace {
  line?: number;
  element?: string;
  value?: string;
}

/** Enough of a stranger's text to recognise it by, on one line and safe to store. */
export function excerpt(value: string): string {
  const shown = value.length > 80 ? `${value.slice(0, 80)}…` : value;
  return shown.replace(/\p{Cc}/gu, " ").toWellFormed();
}

/** Refuses a file. `reason` is a stable name for the cause, from which pages word it in the reader's language. */
export function invalidDocument(reason: string, message: string, { line, element, value }: FaultPlace = {}): Refusal {
  return new Refusal(422, "invalid_document", line ? `Line ${line}: ${message}` : message, {
    field: element,
    values: { reason, line: line ?? 0, element: element ?? "", value: excerpt(value ?? "") },
  });
}
