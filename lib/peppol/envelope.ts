import { SaxesParser, type SaxesTagPlain } from "saxes";
import { Refusal } from "@/lib/platform/refusal";
import { type Bytes, decodeXml } from "./xml/decode";

export interface Envelope {
  instanceId: string;
  sender: string;
  receiver: string;
  /** The business document as a UTF-8 file of its own. */
  document: Buffer;
}

type Field = Exclude<keyof Envelope, "document">;

const HEADER = "StandardBusinessDocumentHeader";
const FIELDS = new Map<string, Field>([
  ["Sender/Identifier", "sender"],
  ["Receiver/Identifier", "receiver"],
  ["DocumentIdentification/InstanceIdentifier", "instanceId"],
]);
const MAX_FIELD_LENGTH = 500;

/** Takes a StandardBusinessDocument apart. Not through `parseXml`, whose limits would turn away what must be kept. */
export async function readEnvelope(bytes: Bytes): Promise<Envelope> {
  const parser = new SaxesParser();
  const pieces: string[] = [];
  const path: string[] = [];
  const header = { instanceId: "", sender: "", receiver: "" };
  let envelopeAttributes: SaxesTagPlain["attributes"] = {};
  let payload: { tag: SaxesTagPlain; afterTag: number; end?: number } | undefined;

  const collect = (text: string): void => {
    const field = path.length === 4 && path[1] === HEADER && FIELDS.get(`${path[2]}/${path[3]}`);
    if (field) header[field] += text;
  };
  parser.on("text", collect);
  parser.on("cdata", collect);
  parser.on("doctype", () => refuse("A DOCTYPE is not allowed."));
  parser.on("error", (error) => refuse(`The envelope is not well-formed XML: ${error.message}`));
  parser.on("opentag", (tag) => {
    path.push(tag.name.slice(tag.name.indexOf(":") + 1));
    if (path.length === 1) {
      if (path[0] !== "StandardBusinessDocument") refuse("The root element must be StandardBusinessDocument.");
      envelopeAttributes = tag.attributes;
    } else if (path.length === 2 && path[1] !== HEADER) {
      if (payload) refuse("The envelope holds more than one document.");
      payload = { tag, afterTag: parser.position };
    }
  });
  parser.on("closetag", (tag) => {
    if (payload?.tag === tag) payload.end = parser.position;
    path.pop();
  });

  for await (const piece of decodeXml(bytes)) {
    pieces.push(piece);
    parser.write(piece);
  }
  parser.close();

  for (const [element, field] of FIELDS) {
    header[field] = header[field].trim();
    if (!header[field]) refuse(`The envelope's header lacks ${element}.`);
    if (header[field].length > MAX_FIELD_LENGTH) refuse(`${element} is longer than ${MAX_FIELD_LENGTH} characters.`);
  }
  if (!payload) refuse("The envelope holds no document.");
  const xml = pieces.join("");
  // XML 1.0 §3.1: no attribute value holds a "<", so the last one opens the tag.
  const element = xml.slice(xml.lastIndexOf("<", payload.afterTag - 1), payload.end);
  return { ...header, document: standAlone(element, payload.tag, envelopeAttributes) };
}

/** The element's own text, with the namespace declarations that it inherited from the envelope. */
function standAlone(element: string, tag: SaxesTagPlain, inherited: SaxesTagPlain["attributes"]): Buffer {
  const declarations = Object.entries(inherited)
    .filter(([name]) => /^xmlns(:|$)/.test(name) && !(name in tag.attributes))
    .map(([name, uri]) => ` ${name}="${uri.replace(/[&<"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)}"`);
  const opening = `<?xml version="1.0" encoding="UTF-8"?>\n<${tag.name}${declarations.join("")}`;
  return Buffer.concat([Buffer.from(opening), Buffer.from(element.slice(tag.name.length + 1))]);
}

function refuse(message: string): never {
  throw new Refusal(422, "invalid_envelope", message);
}
