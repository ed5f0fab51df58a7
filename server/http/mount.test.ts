import { expect, test } from "vitest";
import { mount } from "./mount";

const echo = async (_: Request, { params }: { params: Promise<object> }) => Response.json(await params);

const find = mount({
  "/api/documents/[id]": { GET: echo },
  "/api/documents/send": { POST: echo },
  "/api/documents/[id]/xml": { GET: echo },
});

test.each([
  ["/api/documents/send", "/api/documents/send"],
  ["/api/documents/sent", "/api/documents/[id]"],
  ["/api/documents/send/xml", "/api/documents/[id]/xml"],
  ["/api/documents/send/", "/api/documents/send"],
  ["/api/documents/a/", "/api/documents/[id]"],
  ["/api/documents/", undefined],
  ["/api/documents/a/b", undefined],
])("%s is the route %s", (path, pattern) => {
  expect(find(path)?.pattern).toBe(pattern);
});

test.each([
  ["a%2Fb%20c", "a/b c"],
  ["%E0%A4%A", "%E0%A4%A"],
])("the segment %s arrives as %s", async (segment, id) => {
  const response = await find(`/api/documents/${segment}`)?.answer(new Request("http://localhost"));
  expect(await response?.json()).toEqual({ id });
});
