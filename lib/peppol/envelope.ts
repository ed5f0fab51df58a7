import { SaxesParser, type SaxesTagPlain } from "saxes";
import { Refusal } from "@/lib/platform/refusal";
import { type Bytes, decodeXml } from "./xml/decode";

export interface EnvelopeHeader {
  instanceId: string;
  sender: string;
  receiver: string;
}

export interface Envelope {
  /** The business document as a UTF-8 file of its own. A fault in the envelope just ends it. */
  document: AsyncIterable<Buffer>;
  /** For when `document` has ended. Throws unless the whole envelope was sound. */
  header(): EnvelopeHeader;
}

interface Payload {
  tag: SaxesTagPlain;
  inherited: SaxesTagPlain["attributes"];
  afterTag: number;
  end?: number;
}

interface Found {
  header: EnvelopeHeader;
  payload?: Payload;
}

const HEADER = "StandardBusinessDocumentHeader";
const FIELDS = new Map<string, keyof EnvelopeHeader>([
  ["Sender/Identifier", "sender"],
  ["Receiver/Identifier", "receiver"],
  ["DocumentIdentification/InstanceIdentifier", "instanceId"],
]);
const MAX_FIELD_LENGTH = 500;

/** Takes a StandardBusinessDocument apart as it arrives, so that memory does not grow with the document. */
export function openEnvelope(bytes: Bytes): Envelope {
  const found: Found = { header: { instanceId: "", sender: "", receiver: "" } };
  let fault: unknown = new Error("The document has not been read to its end.");

  // Whoever reads the document forgives its faults, and must not be able to forgive the envelope's.
  async function* document(): AsyncGenerator<Buffer> {
    try {
      yield* cutOutDocument(bytes, found);
      fault = undefined;
    } catch (error) {
      fault = error;
    }
  }

  function header(): EnvelopeHeader {
    if (fault) throw fault;
    for (const [element, field] of FIELDS) {
      const { length } = (found.header[field] = found.header[field].trim());
      if (length === 0) refuse(`The envelope's header lacks ${element}.`);
      if (length > MAX_FIELD_LENGTH) refuse(`${element} is longer than ${MAX_FIELD_LENGTH} characters.`);
    }
    if (!found.payload) refuse("The envelope holds no document.");
    return found.header;
  }

  return { document: document(), header };
}

async function* cutOutDocument(bytes: Bytes, found: Found): AsyncGenerator<Buffer> {
  const parser = envelopeParser(found);
  let beforeDocument: string | undefined = "";
  let offset = 0;
  for await (const piece of decodeXml(bytes)) {
    parser.write(piece);
    const { payload } = found;
    if (!payload) {
      beforeDocument += piece;
    } else if (beforeDocument === undefined) {
      yield Buffer.from(piece.slice(0, Math.max(0, (payload.end ?? Infinity) - offset)));
    } else {
      yield Buffer.from(standAlone(beforeDocument + piece, payload));
      beforeDocument = undefined;
    }
    offset += piece.length;
  }
  parser.close();
}

/** Not `parseXml`, whose limits would turn away a document that must be kept. */
function envelopeParser(found: Found): SaxesParser {
  const parser = new SaxesParser();
  const path: string[] = [];
  let inherited: Payload["inherited"] = {};

  const collect = (text: string): void => {
    const field = path.length === 4 && path[1] === HEADER && FIELDS.get(`${path[2]}/${path[3]}`);
    if (field) found.header[field] += text;
  };
  parser.on("text", collect);
  parser.on("cdata", collect);
  parser.on("doctype", () => refuse("A DOCTYPE is not allowed."));
  parser.on("error", (error) => refuse(`The envelope is not well-formed XML: ${error.message}`));
  parser.on("opentag", (tag) => {
    path.push(tag.name.slice(tag.name.indexOf(":") + 1));
    if (path.length === 1) {
      if (path[0] !== "StandardBusinessDocument") refuse("The root element must be StandardBusinessDocument.");
      inherited = tag.attributes;
    } else if (path.length === 2 && path[1] !== HEADER) {
      if (found.payload) refuse("The envelope holds more than one document.");
      found.payload = { tag, inherited, afterTag: parser.position };
      // With a listener, saxes would gather each attachment whole.
      parser.off("text");
    }
  });
  parser.on("closetag", (tag) => {
    if (found.payload?.tag === tag) found.payload.end = parser.position;
    path.pop();
  });
  return parser;
}

/** The document's own text so far, with the namespace declarations that it inherited from the envelope. */
function standAlone(envelopeSoFar: string, { tag, inherited, afterTag, end }: Payload): string {
  const declarations = Object.entries(inherited)
    .filter(([name]) => /^xmlns(:|$)/.test(name) && !(name in tag.attributes))
    .map(([name, uri]) => ` ${name}="${uri.replace(/[&<"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)}"`);
  // XML 1.0 §3.1: no attribute value holds a "<", so the last one opens the tag.
  const afterName = envelopeSoFar.lastIndexOf("<", afterTag - 1) + 1 + tag.name.length;
  const rest = envelopeSoFar.slice(afterName, end);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${tag.name}${declarations.join("")}${rest}`;
}

function refuse(message: string): never {
  throw new Refusal(422, "invalid_envelope", message);
}
