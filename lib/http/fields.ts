import { Refusal } from "@/lib/platform/refusal";
import { excerpt } from "@/lib/platform/text";
import { FORM_LIMIT, readLimited } from "./body";

export type Fields = ReadonlyMap<string, string>;

/** The fields of a form, multipart or JSON body. */
export async function readFields(request: Request): Promise<Fields> {
  return parseFields(await readLimited(request, FORM_LIMIT), request.headers.get("content-type") ?? "");
}

export async function parseFields(bytes: Buffer<ArrayBuffer>, contentType: string): Promise<Fields> {
  if (/^\s*multipart\/form-data/i.test(contentType)) return singleValues(await multipartEntries(bytes, contentType));
  const body = bytes.toString("utf8").trim();
  // By its look, not its label: curl calls JSON a form unless it is told otherwise.
  if (body.startsWith("{") || body.startsWith("[")) return singleValues(jsonEntries(body));
  return singleValues(new URLSearchParams(body));
}

/** RFC 6749 §3.1: an empty parameter counts as absent, and none may be repeated. Pasted whitespace is dropped. */
export function singleValues(entries: Iterable<[string, string]>): Fields {
  const fields = new Map<string, string>();
  for (const [rawName, rawValue] of entries) {
    const name = rawName.trim();
    const value = rawValue.trim();
    if (value === "") continue;
    if ((fields.get(name) ?? value) !== value) throw invalid(`${label(name)} is given twice with different values.`);
    fields.set(name, value);
  }
  return fields;
}

function jsonEntries(body: string): [string, string][] {
  let parsed: object;
  try {
    parsed = JSON.parse(body);
  } catch {
    throw invalid("The body starts as JSON but is not valid JSON.");
  }
  if (Array.isArray(parsed)) throw invalid("The JSON body must be an object, not an array.");
  return Object.entries(parsed).map(([name, value]: [string, unknown]) => {
    if (value === null) return [name, ""];
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return [name, value.join(" ")];
    if (typeof value === "object") throw invalid(`${label(name)} must be a string.`);
    return [name, String(value)];
  });
}

async function multipartEntries(bytes: Buffer<ArrayBuffer>, contentType: string): Promise<[string, string][]> {
  const form = await new Response(bytes, { headers: { "content-type": contentType } }).formData().catch(() => {
    throw invalid("The body is not valid multipart/form-data. Check its boundary.");
  });
  return Promise.all(
    [...form].map(async ([name, value]) => [name, typeof value === "string" ? value : await value.text()]),
  );
}

/** A mangled body can put a secret where a name should be, so only what looks like a name is repeated back. */
function label(name: string): string {
  return /^[a-z_]{1,30}$/i.test(name) ? `The parameter ${excerpt(name)}` : "A parameter";
}

function invalid(message: string): Refusal {
  return new Refusal(400, "invalid_request", message);
}
