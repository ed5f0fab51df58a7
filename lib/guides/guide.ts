import type { Root } from "hast";
import { toString } from "hast-util-to-string";
import { GUIDE_PAGES, type GuidePage } from "./contents";
import { isElement, parseMarkdown } from "./markdown";

/** Bundled by the build, so that a running server reads no file. */
const SOURCES = import.meta.glob<string>("../../docs/*.md", { query: "?raw", import: "default", eager: true });

export interface Guide extends GuidePage {
  title: string;
  /** Everything after the title. */
  body: Root;
  sections: { id: string; title: string }[];
  source: string;
}

const parsed = new Map<string, Guide>();

export function findGuide(name: string): Guide | undefined {
  const page = GUIDE_PAGES.find((each) => each.name === name);
  const source = SOURCES[`../../docs/${name}.md`];
  if (!page || source === undefined) return undefined;
  if (!parsed.has(name)) parsed.set(name, readGuide(page, source));
  return parsed.get(name);
}

function readGuide(page: GuidePage, source: string): Guide {
  const { children } = parseMarkdown(source);
  const title = children.find((node) => isElement(node, "h1"));
  return {
    ...page,
    source,
    title: title ? toString(title) : page.label,
    body: { type: "root", children: children.filter((node) => node !== title) },
    sections: children
      .filter((node) => isElement(node, "h2"))
      .map((heading) => ({ id: String(heading.properties.id), title: toString(heading) })),
  };
}
