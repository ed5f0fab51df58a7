/** Invitation and reset links carry their token in the path. Anything as long as one is hidden, unless it is an id. */
export function loggablePath(path: string): string {
  return path
    .replace(/[^/]{24,}/g, (segment) => (/^[a-z]{2,6}_[\da-f]{32}$/.test(segment) ? segment : "[hidden]"))
    .slice(0, 200);
}
