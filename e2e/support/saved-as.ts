/** Text as a program that knows only one code page would save it. */
export function inCodePage(text: string, label: string): Buffer {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = new TextDecoder(label).decode(everyByte, { stream: true });
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}

export function declaring(xml: string, label: string): string {
  return xml.replace('encoding="UTF-8"', `encoding="${label}"`);
}

const utf16 = (xml: string): Buffer => Buffer.from(xml, "utf16le");
const edited = (pattern: RegExp, by: string) => (xml: string) => Buffer.from(xml.replace(pattern, by));
const legacy = (label: string) => (xml: string) => inCodePage(declaring(xml, label), label);
const VALUE = />([^<\s][^<]*)<\//g;

/** Ways in which the same invoice gets saved. Its text must fit all three code pages, as "Šárka Žáková" does. */
export const SAVED_AS: [name: string, save: (xml: string) => Buffer][] = [
  ["UTF-8 with a byte-order mark", (xml) => Buffer.from(`\ufeff${xml}`)],
  ["UTF-16LE", (xml) => utf16(`\ufeff${declaring(xml, "UTF-16")}`)],
  ["UTF-16BE", (xml) => utf16(`\ufeff${declaring(xml, "UTF-16")}`).swap16()],
  ["UTF-16LE without a byte-order mark", (xml) => utf16(declaring(xml, "UTF-16LE"))],
  ["UTF-16 that still declares UTF-8", (xml) => utf16(`\ufeff${xml}`)],
  ["windows-1250", legacy("windows-1250")],
  ["ISO-8859-2", legacy("ISO-8859-2")],
  ["windows-1252", legacy("windows-1252")],
  ["windows-1250 after blank lines", (xml) => legacy("windows-1250")(`\r\n\r\n${xml}`)],
  ["CRLF", edited(/\n/g, "\r\n")],
  ["blank lines before the declaration", edited(/^/, "\n \r\n\t")],
  ["no declaration", edited(/<\?xml.*\?>/, "")],
  ["a style sheet instruction", edited(/\?>/, '?><?xml-stylesheet href="a.xsl"?>')],
  ["other namespace prefixes", edited(/\bc([ab])c(?=[:=])/g, "ns$1")],
  [
    "a prefixed root",
    (xml) => Buffer.from(xml.replace(/<(\/?)Invoice\b/g, "<$1u:Invoice").replace("xmlns=", "xmlns:u=")),
  ],
  ["comments inside values", edited(/>([^<\s&])([^<]*)<\//g, ">$1<!-- <cbc:ID>9</cbc:ID> -->$2</")],
  ["CDATA", edited(VALUE, "><![CDATA[$1]]></")],
  ["spaces around values", edited(VALUE, ">\n\t $1 \n</")],
];
