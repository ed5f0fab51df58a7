import type { Element, Root, RootContent } from "hast";
import { toString } from "hast-util-to-string";
import rehypeSlug from "rehype-slug";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";

export interface Sample {
  language: string;
  code: string;
}

/** Raw HTML is dropped, and headings get the anchors that GitHub gives them. */
const processor = unified().use(remarkParse).use(remarkGfm).use(remarkRehype).use(rehypeSlug).freeze();

/** The languages of which one sample may be offered in several. */
const ALTERNATIVES = new Set(["sh", "ts", "python", "php"]);

/** In the result, one `pre` holds the `code` of every language of a sample, and a cell knows its column's name. */
export function parseMarkdown(markdown: string): Root {
  const tree = processor.runSync(processor.parse(markdown));
  const children: RootContent[] = [];
  for (const node of tree.children.filter((child) => child.type !== "text")) {
    if (isElement(node, "table")) nameColumns(node);
    const previous = children.at(-1);
    if (isElement(node, "pre") && isElement(previous, "pre") && areAlternatives(previous, node)) {
      previous.children.push(...node.children);
    } else {
      children.push(node);
    }
  }
  return { ...tree, children };
}

export function samplesIn(pre: Element): Sample[] {
  return pre.children
    .filter((child) => isElement(child, "code"))
    .map((code) => ({
      language: /language-(\S+)/.exec(String(code.properties.className))?.[1] ?? "text",
      code: toString(code).trimEnd(),
    }));
}

export function isElement<Tag extends string>(
  node: RootContent | undefined,
  tagName: Tag,
): node is Element & { tagName: Tag } {
  return node?.type === "element" && node.tagName === tagName;
}

function areAlternatives(...blocks: Element[]): boolean {
  const languages = blocks.flatMap(samplesIn).map(({ language }) => language);
  return languages.every((language) => ALTERNATIVES.has(language)) && new Set(languages).size === languages.length;
}

function nameColumns(table: Element): void {
  const elementsIn = ({ children }: Element): Element[] => children.filter((child) => child.type === "element");
  const [headings = [], ...rows] = elementsIn(table).flatMap(elementsIn).map(elementsIn);
  const names = headings.map(toString);
  for (const cells of rows) cells.forEach((cell, index) => (cell.properties.dataColumn = names[index]));
}
