import { Refusal } from "@/lib/platform/refusal";
import { excerpt } from "@/lib/platform/text";

export interface FaultPlace {
  line?: number;
  element?: string;
  value?: string;
}

/** Refuses a file. `reason` is a stable name for the cause, from which pages word it in the reader's language. */
export function invalidDocument(reason: string, message: string, { line, element, value }: FaultPlace = {}): Refusal {
  return new Refusal(422, "invalid_document", line ? `Line ${line}: ${message}` : message, {
    field: element,
    values: { reason, ...(line && { line }), ...(element && { element }), ...(value && { value: excerpt(value) }) },
  });
}
