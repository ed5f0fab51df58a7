/** A request, in a form that can be both sent and shown. */
export interface PlainRequest {
  method: string;
  url: string;
  headers?: Record<string, string>;
  form?: Record<string, string>;
  json?: unknown;
  /** The name of a file that is the body. */
  file?: string;
}

const PLAIN_WORD = /^[\w@=:/.,-]+$/;

/** One word for a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  return PLAIN_WORD.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The request as a command. `quote` is for a sample whose words hold shell variables. */
export function curlCommand({ method, url, headers, form, json, file }: PlainRequest, quote = shellWord): string {
  const body = [
    ...Object.entries(form ?? {}).map(
      ([name, value]) => `${PLAIN_WORD.test(value) ? "-d" : "--data-urlencode"} ${quote(`${name}=${value}`)}`,
    ),
    ...(json === undefined ? [] : ["-H 'Content-Type: application/json'", `-d ${quote(JSON.stringify(json))}`]),
    ...(file === undefined ? [] : [`--data-binary ${quote(`@${file}`)}`]),
  ];
  const implied = body.length > 0 ? "POST" : "GET";
  return [
    `curl ${method === implied ? "" : `-X ${method} `}${quote(url)}`,
    ...Object.entries(headers ?? {}).map(([name, value]) => `-H ${quote(`${name}: ${value}`)}`),
    ...body,
  ].join(" \\\n  ");
}
