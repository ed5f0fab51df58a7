import type { ReactNode } from "react";
import type { oas31 } from "zod-openapi";
import type { Reader } from "@/lib/guides/reader";
import type { Chapter } from "@/lib/guides/reference/entries";
import { shapeOf } from "@/lib/guides/reference/schema";
import { Unfolding } from "./field-list";
import { Heading } from "./heading";
import { ReferenceEntry } from "./reference-entry";

const ERRORS = { Problem: "Fields of a problem document", OAuthError: "Fields of an OAuth error" };

interface ReferenceProps {
  document: oas31.OpenAPIObject;
  chapters: Chapter[];
  reader: Reader;
}

export function Reference({ document, chapters, reader }: ReferenceProps): ReactNode {
  return (
    <div lang="en" className="space-y-4">
      <p>
        Every endpoint, made from the{" "}
        <a href="/api/openapi.json" className="link">
          OpenAPI 3.1 document
        </a>
        , which you can also give to a client generator. The OAuth endpoints refuse with an OAuth error and all others
        with a problem document. Each endpoint lists its codes by status.
      </p>
      {Object.entries(ERRORS).map(([name, label]) => (
        <Unfolding key={name} shape={shapeOf(document, { $ref: name })} side="answer" label={label} />
      ))}
      {chapters.map(({ id, title, description, entries }) => (
        <div key={id} className="pt-6">
          <Heading as="h2" id={id}>
            {title}
          </Heading>
          <p className="mt-1 text-muted">{description}</p>
          {entries.length > 1 && (
            <ul className="mt-3 rounded-lg border bg-canvas px-3 py-2">
              {entries.map((entry) => (
                <li key={entry.id}>
                  <a href={`#${entry.id}`} className="flex min-h-6 items-baseline gap-3 hover:text-accent">
                    <code className="w-12 shrink-0 text-xs text-muted">{entry.method}</code>
                    <code className="min-w-0">{entry.path}</code>
                    <span className="ml-auto text-muted max-md:hidden">{entry.summary}</span>
                  </a>
                </li>
              ))}
            </ul>
          )}
          <div className="mt-6">
            {entries.map((entry) => (
              <ReferenceEntry key={entry.id} entry={entry} reader={reader} />
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}
