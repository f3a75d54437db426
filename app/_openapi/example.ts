import type { Described } from "./describe-operation";
import { choicesOf, type Schema } from "./json-schema";

/** By a field's name, where its schema says only that it is text. */
const WORDS: Record<string, string> = {
  mailbox: "HARBOUR",
  other: "LARKFIELD",
  buyer: "HARBOUR",
  supplier: "LARKFIELD",
  desk: "CPSDESK",
  gateway: "GATEWAY",
  cli: "01632960001",
  postcode: "AB1 2CD",
  product: "9780000000002",
  isbn: "9780000000002",
  address: "192.0.2.7",
  operatorId: "742",
  resellerId: "ABC",
  opens: "08:00",
  closes: "18:00",
  email: "edi@larkfield.example",
  url: "https://erp.example.com/postroom",
  password: "a long password",
};

/** The least that fits a schema's shape. Text that cannot be guessed is its field's name, in capitals. */
function sample(name: string, given: Schema): unknown {
  const schema = choicesOf(given)[0]!;
  const { properties = {}, required = [] } = schema;
  if (schema.const !== undefined || schema.enum) return schema.const ?? schema.enum![0];
  switch ([schema.type].flat()[0]) {
    case "object":
      return Object.fromEntries(required.map((field) => [field, sample(field, properties[field] ?? {})]));
    case "array":
      return [sample(name, schema.items ?? {})];
    case "integer":
    case "number":
      return Math.max(schema.minimum ?? 1, 1);
    case "boolean":
      return true;
    default:
      return schema.format === "date" ? "2027-03-02" : (WORDS[name] ?? name.replace(/(?=[A-Z])/g, "_").toUpperCase());
  }
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function curlFor(
  method: string,
  path: string,
  { parameters, requestBody }: Pick<Described, "parameters" | "requestBody">,
  example: Record<string, unknown> = {},
  toFile = false,
): string {
  const query = new URLSearchParams();
  let address = path;
  for (const { name, in: place, required, schema } of parameters) {
    const value = String(example[name] ?? sample(name, schema));
    if (place === "path") address = address.replace(`{${name}}`, value);
    else if (place === "query" && (required || name in example)) query.set(name, value);
  }
  const schema = requestBody?.content?.["application/json"]?.schema;
  const body = schema && JSON.stringify({ ...(sample("", schema) as object), ...example });
  const lines = [
    `curl ${method === "GET" ? "" : `-X ${method} `}${toFile ? "-OJ " : ""}"$API${address}${query.size ? `?${query}` : ""}"`,
    '-H "Authorization: Bearer $TOKEN"',
    ...parameters.filter((each) => each.in === "header").map(({ name }) => `-H "${name}: $KEY"`),
    ...(body
      ? ['-H "Content-Type: application/json"', `-d ${quoted(body)}`]
      : requestBody
        ? ["--data-binary @FILE"]
        : []),
  ];
  return lines.join(" \\\n  ");
}
