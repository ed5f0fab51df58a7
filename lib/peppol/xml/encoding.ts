import { invalidDocument } from "./fault";

/** How many bytes `detectEncoding` wants to see, if the file has as many. */
export const HEAD_BYTES = 4096;

const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^\s*%PDF-/, "PDF"],
  [/^PK[^a-z]/i, "ZIP"],
  [/^.\x8b/s, "gzip"],
  [/^.PNG/s, "PNG"],
  [/^\xff\xd8\xff/, "JPEG"],
  [/^(\xef\xbb\xbf)?\s*[{[]/, "JSON"],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, "HTML"],
];

export interface Encoding {
  /** As the file spells it; a label that TextDecoder knows. */
  label: string;
  /** Whether a byte is a character, in which case no byte is ever undecodable and other signs must be looked for. */
  singleByte: boolean;
}

function unsupported(label: string): Error {
  return invalidDocument("unknown_encoding", `The encoding ${label} is not supported. Save the file as UTF-8.`, {
    value: label,
  });
}

function canonicalName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw unsupported(label);
  }
}

/** XML 1.0 appendix F, with the byte-order mark outranking the declaration (RFC 7303 §3.2). */
export function detectEncoding(head: Buffer): Encoding {
  const start = head.toString("latin1", 0, HEAD_BYTES);
  if (start === "") throw invalidDocument("empty", "The file is empty. Send a UBL 2.1 Invoice or CreditNote.");

  const [, format] = OTHER_FORMATS.find(([signature]) => signature.test(start)) ?? [];
  if (format) {
    throw invalidDocument("other_format", `The file is ${format}, not a UBL 2.1 Invoice or CreditNote in XML.`, {
      value: format,
    });
  }

  if (/^(\xff\xfe\0\0|\0\0\xfe\xff|<\0\0\0|\0\0\0<)/.test(start)) throw unsupported("UTF-32");
  if (/^(\xff\xfe|[<\s]\0)/.test(start)) return { label: "UTF-16LE", singleByte: false };
  if (/^(\xfe\xff|\0[<\s])/.test(start)) return { label: "UTF-16BE", singleByte: false };

  const declared = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]{1,40})["']/.exec(start)?.[1] ?? "UTF-8";
  const name = canonicalName(declared);
  if (name.startsWith("utf-16")) {
    throw invalidDocument(
      "wrong_encoding",
      `The file declares the encoding ${declared}, but is not saved in it. Declare the encoding it is saved in.`,
      { line: 1, value: declared },
    );
  }
  return { label: declared, singleByte: /^(windows|iso-8859|koi8|ibm|macintosh)/.test(name) };
}
