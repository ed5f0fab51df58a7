/**
 * One value for the whole process. Directly mounted routes and Next's bundle each load their own copy of a module,
 * so pools and caches live on `globalThis`.
 */
export function shared<T>(name: string, create: () => T): T {
  const values = sharedValues();
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as T;
}

/** Drops a shared value and returns it, so that the next use creates it anew. */
export function takeShared<T>(name: string): T | undefined {
  const value = sharedValues().get(name) as T | undefined;
  sharedValues().delete(name);
  return value;
}

function sharedValues(): Map<string, unknown> {
  const holder = globalThis as { posternShared?: Map<string, unknown> };
  return (holder.posternShared ??= new Map());
}
