import type { ReactNode } from "react";
import type { Field, Shape } from "@/lib/guides/reference/schema";
import { WithCode } from "./inline-code";

/** In a request what matters is which fields are required; in an answer, which may be absent. */
type Side = "request" | "answer";

export function FieldList({ fields, side }: { fields: (Field & { in?: string })[]; side: Side }): ReactNode {
  return (
    <ul className="divide-y">
      {fields.map((field) => (
        <li key={field.name} className="space-y-1 py-2">
          <p className="flex flex-wrap items-baseline gap-x-2 text-xs text-muted">
            <code className="min-w-0 font-semibold text-ink">{field.name}</code>
            <span>{[field.type, field.in && `in the ${field.in}`, ...field.limits].filter(Boolean).join(", ")}</span>
            {side === "request" && field.required && <span className="font-medium text-warning">required</span>}
            {side === "answer" && !field.required && <span>may be absent</span>}
          </p>
          {(field.description || field.values.length > 0) && (
            <p className="text-muted">
              <WithCode text={[valuesInWords(field.values), field.description].join(" ")} />
            </p>
          )}
          <Unfolding shape={field} side={side} label={`Fields of ${field.name}`} />
        </li>
      ))}
    </ul>
  );
}

/** The fields of an object, folded away. Nothing for any other value. */
export function Unfolding({ shape, side, label }: { shape: Shape; side: Side; label: string }): ReactNode {
  const objects = shape.fields.length > 0 ? [shape] : shape.variants;
  return objects.map((object, index) => (
    <details key={index} className="rounded-lg border">
      <summary className="px-3 py-1.5 text-xs font-medium text-muted hover:text-ink">
        {object === shape ? label : (object.description ?? `${label}, form ${index + 1}`)}
      </summary>
      <div className="border-t px-3">
        <FieldList fields={object.fields} side={side} />
      </div>
    </details>
  ));
}

function valuesInWords(values: string[]): string {
  if (values.length === 0) return "";
  return `${values.length === 1 ? "Always" : "One of"} ${values.map((value) => `\`${value}\``).join(", ")}.`;
}
