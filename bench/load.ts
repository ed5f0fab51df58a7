import autocannon from "autocannon";

export const CONNECTIONS = 32;

/** One kind of request, repeated. */
export interface Load {
  url: string;
  method: "GET" | "POST";
  headers: Record<string, string>;
  /** The same body each time, or a new one made from what earlier answers gave. */
  body?: string | (() => string);
  /** Throws, or returns false, unless the answer is a success. */
  check(answer: string): boolean;
}

export interface Round {
  perSecond: number;
  p99Ms: number;
}

/** Any answer that is not a success fails the whole run. */
export async function runLoad({ url, method, headers, body, check }: Load, seconds: number): Promise<Round> {
  let wrong: string | undefined;
  const request: autocannon.Request = {
    ...(typeof body === "function" ? { setupRequest: (next) => ({ ...next, body: body() }) } : { body }),
    onResponse(status, answer) {
      if (status !== 200 || !check(answer)) wrong ??= `${status} ${answer}`;
    },
  };
  const result = await autocannon({
    url,
    method,
    headers,
    requests: [request],
    connections: CONNECTIONS,
    duration: seconds,
  });
  if (wrong || result.errors > 0) throw new Error(`${method} ${url} failed: ${wrong ?? `${result.errors} errors`}`);
  return { perSecond: result.requests.total / result.duration, p99Ms: result.latency.p99 };
}
