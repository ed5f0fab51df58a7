import type { oas31 } from "zod-openapi";

export type Schema = oas31.SchemaObject;
export type SchemaOrReference = Schema | oas31.ReferenceObject;

/** A schema with its references followed, as the reference page shows it. */
export interface Shape {
  /** In words: "array of Document", "string or null". */
  type: string;
  description?: string;
  /** Its allowed values, bounds and default. */
  values: string[];
  limits: string[];
  fields: Field[];
  /** For a value that is one of several objects. */
  variants: Shape[];
  example: unknown;
}

export interface Field extends Shape {
  name: string;
  required: boolean;
  /** Whether the document gives its example, which is otherwise made from its type. */
  hasExample: boolean;
}

const EXAMPLES: Record<string, unknown> = {
  "date-time": "2026-12-21T09:30:00.000Z",
  date: "2026-12-21",
  string: "…",
  integer: 0,
  number: 0,
  boolean: true,
};

export function shapeOf(document: oas31.OpenAPIObject, schema: SchemaOrReference): Shape {
  if ("$ref" in schema && schema.$ref) {
    const name = schema.$ref.replace(/.*\//, "");
    const target = shapeOf(document, document.components?.schemas?.[name] ?? {});
    return { ...target, type: name, description: schema.description ?? target.description };
  }
  const own = schema as Schema;
  const options = own.anyOf ?? own.oneOf;
  const shape = options ? eitherOf(options.map((option) => shapeOf(document, option))) : plainShape(document, own);
  return { ...shape, description: own.description ?? shape.description, example: givenExample(own) ?? shape.example };
}

export function fieldOf(
  document: oas31.OpenAPIObject,
  name: string,
  schema: SchemaOrReference,
  required: boolean,
): Field {
  return { ...shapeOf(document, schema), name, required, hasExample: givenExample(schema as Schema) !== undefined };
}

function givenExample(schema: Schema): unknown {
  return schema.example ?? schema.examples?.[0];
}

function eitherOf(options: Shape[]): Shape {
  const present = options.filter(({ type }) => type !== "null");
  const type = [...new Set(options.map((option) => option.type))].join(" or ");
  const [first] = present;
  if (first && present.length === 1) return { ...first, type };
  return { type, values: [], limits: [], fields: [], variants: present, example: first?.example };
}

function plainShape(document: oas31.OpenAPIObject, schema: Schema): Shape {
  if (schema.items) {
    const item = shapeOf(document, schema.items);
    return { ...item, type: `array of ${item.type}`, description: undefined, example: [item.example] };
  }
  const fields = Object.entries(schema.properties ?? {}).map(([name, property]) =>
    fieldOf(document, name, property, schema.required?.includes(name) ?? false),
  );
  const values: unknown[] = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  const types = [schema.type ?? "any"].flat();
  const example = types.includes("object")
    ? Object.fromEntries(fields.map((field) => [field.name, field.example]))
    : (values[0] ?? EXAMPLES[schema.format ?? ""] ?? EXAMPLES[types[0] ?? ""] ?? null);
  const type = types.map((each) => (each === "string" && schema.format) || each).join(" or ");
  return { type, values: values.map(String), limits: limitsOf(schema), fields, variants: [], example };
}

function limitsOf({ minimum, maximum, maxLength, default: usual }: Schema): string[] {
  return [
    minimum !== undefined && `at least ${minimum}`,
    maximum !== undefined && `at most ${maximum}`,
    maxLength !== undefined && `at most ${maxLength} characters`,
    usual !== undefined && `${String(usual)} by default`,
  ].filter((limit) => limit !== false);
}
