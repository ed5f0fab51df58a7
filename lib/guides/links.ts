import { GUIDE_PAGES, guidePath } from "./contents";

/** The address that docs/ is written for. */
export const SAMPLE_ORIGIN = "http://localhost:3000";

/** Where a link in docs/ leads in the portal. Undefined for a file that the portal does not show. */
export function portalLink(href: string): string | undefined {
  if (href === SAMPLE_ORIGIN || href.startsWith(`${SAMPLE_ORIGIN}/`)) return href.slice(SAMPLE_ORIGIN.length) || "/";
  if (/^(#|\/(?!\/)|https?:\/\/)/.test(href)) return href;
  const [, name, anchor = ""] = /^(?:\.\/)?([\w-]+)\.md(#.*)?$/.exec(href) ?? [];
  const page = GUIDE_PAGES.find((each) => each.name === name);
  return page && guidePath(page.name) + anchor;
}
