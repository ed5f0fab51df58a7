import type { PlainRequest } from "@/lib/http/curl";

export interface Answer {
  status: number;
  /** Only those that a client acts on. */
  headers: [name: string, value: string][];
  text: string;
  json?: unknown;
}

export interface Exchange {
  request: PlainRequest;
  /** Absent when the server could not be reached. */
  answer?: Answer;
}

const SHOWN_HEADERS = ["WWW-Authenticate", "Retry-After", "X-Request-Id"];

/** Sends it as any other client would: without the portal's cookies. */
export async function send(request: PlainRequest): Promise<Exchange> {
  const { url, method, form, json } = request;
  const body = form ? new URLSearchParams(form) : JSON.stringify(json);
  try {
    const response = await fetch(url, { method, headers: headersOf(request), body, credentials: "omit" });
    const text = await response.text();
    const headers = SHOWN_HEADERS.flatMap<[string, string]>((name) => {
      const value = response.headers.get(name);
      return value === null ? [] : [[name, value]];
    });
    const isJson = response.headers.get("content-type")?.includes("json");
    return { request, answer: { status: response.status, headers, text, json: isJson ? JSON.parse(text) : undefined } };
  } catch {
    return { request };
  }
}

/** The request as it goes over the wire, with a line for each field and the secret covered. */
export function asHttp(request: PlainRequest): string {
  const { method, url, form, json } = request;
  const { pathname, search } = new URL(url);
  const fields = form?.client_secret ? { ...form, client_secret: covered(form.client_secret) } : form;
  const body = fields ? String(new URLSearchParams(fields)).replaceAll("&", "\n&") : JSON.stringify(json, null, 2);
  return [
    `${method} ${pathname}${search} HTTP/1.1`,
    ...Object.entries(headersOf(request)).map(([name, value]) => `${name}: ${value}`),
    ...(body ? ["", body] : []),
  ].join("\n");
}

function covered(secret: string): string {
  return `********${secret.length > 20 ? secret.slice(-4) : ""}`;
}

function headersOf({ headers, form, json }: PlainRequest): Record<string, string> {
  const type = form ? "application/x-www-form-urlencoded" : json !== undefined && "application/json";
  return { ...headers, ...(type && { "Content-Type": type }) };
}
