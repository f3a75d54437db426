import { can, type Permission, type Role, ROLES } from "@/lib/platform/access/roles";
import { idempotencyKey, KEY_DAYS, KEY_HEADER, REPLAYED_HEADER } from "@/lib/platform/idempotency";
import { curlFor } from "./example";
import { inputSchema, type Schema } from "./json-schema";
import { BYTES, type Operation } from "./operation";

export interface Parameter {
  name: string;
  in: "path" | "query" | "header";
  required: boolean;
  description?: string;
  explode?: false;
  schema: Schema;
}

export interface Body {
  description: string;
  required?: true;
  headers?: Record<string, { description: string; schema: Schema }>;
  content?: Record<string, { schema?: Schema }>;
}

/** OpenAPI's Operation Object. */
export interface Described {
  operationId: string;
  tags: string[];
  summary: string;
  description?: string;
  security?: [];
  parameters: Parameter[];
  requestBody?: Body;
  responses: Record<string, Body | { $ref: string }>;
  "x-permission"?: Permission;
  "x-roles"?: Role[];
  "x-codeSamples"?: { lang: string; source: string }[];
}

export const JSON_TYPE = "application/json";

export const json = (schema: Schema): Body["content"] => ({ [JSON_TYPE]: { schema } });

const PAGING: Record<string, string> = {
  after: "The `next` of the page before.",
  limit: "The most items on a page.",
};

const KEY: Parameter = {
  name: KEY_HEADER,
  in: "header",
  required: false,
  description: `For ${KEY_DAYS} days, the same key and request get the first answer again, and nothing is done twice.`,
  schema: inputSchema(idempotencyKey),
};

const REPLAYED = { [REPLAYED_HEADER]: { description: "On an answer that is given again.", schema: { const: "true" } } };

/** Shares the fields of the use case's input out among the path, the query and the body. */
function describeInput(
  method: string,
  path: string,
  operation: Operation,
): Pick<Described, "parameters" | "requestBody"> {
  const { input, without = [], upload, body } = operation;
  const { properties = {}, required = [], ...whole } = input ? inputSchema(input) : {};
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map((match) => match[1]!);
  const rest = Object.keys(properties).filter((name) => !inPath.includes(name) && !without.includes(name));
  const needed = operation.partial ? [] : rest.filter((name) => required.includes(name));
  const inQuery = method === "GET" || method === "DELETE" || operation.inQuery || upload;
  const parameter = (name: string, place: "path" | "query"): Parameter => ({
    name,
    in: place,
    required: place === "path" || needed.includes(name),
    description: PAGING[name],
    explode: properties[name]!.type === "array" ? false : undefined,
    schema: properties[name]!,
  });
  const parameters = [
    ...inPath.map((name) => parameter(name, "path")),
    ...(inQuery ? rest.map((name) => parameter(name, "query")) : []),
    ...(operation.once ? [KEY] : []),
  ];
  if (upload) return { parameters, requestBody: { description: upload, required: true, content: { [BYTES]: {} } } };
  if (!body && (inQuery || rest.length === 0)) return { parameters };
  const fields = Object.fromEntries(rest.map((name) => [name, properties[name]!]));
  const schema = body ? inputSchema(body) : { ...whole, properties: fields, required: needed };
  return { parameters, requestBody: { description: "JSON, at most 1 MiB.", required: true, content: json(schema) } };
}

function describeAnswer({ answer, status = 200, once }: Operation, schema: Schema | null): Described["responses"] {
  if (typeof answer === "string") return { 200: { description: "A file.", content: { [answer]: {} } } };
  if (!schema) return { 204: { description: "Done. There is no body." } };
  return { [status]: { description: "Done.", headers: once && REPLAYED, content: json(schema) } };
}

export function errorRefs(statuses: (number | string | false | undefined)[]): Described["responses"] {
  return Object.fromEntries(
    statuses.flatMap((status) => (status ? [[status, { $ref: `#/components/responses/${status}` }]] : [])),
  );
}

/** `POST /entries/{number}/reload` is `postEntriesByNumberReload`. */
export function operationId(route: string): string {
  return route
    .toLowerCase()
    .replaceAll("{", "by-")
    .replace(/[^a-z\d]+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

export function describeOperation(route: string, tag: string, operation: Operation, answer: Schema | null): Described {
  const [method, path] = route.split(" ") as [string, string];
  const { permission, needs = permission, summary, notes } = operation;
  const input = describeInput(method, path, operation);
  const roles = ROLES.filter((role) => can({ role }, permission) && can({ role }, needs));
  const takesInput = input.parameters.length > 0 || !!input.requestBody;
  const isFile = typeof operation.answer === "string";
  return {
    operationId: operationId(route),
    tags: [tag],
    summary,
    description: notes,
    ...input,
    responses: {
      ...describeAnswer(operation, answer),
      ...errorRefs([takesInput && 400, 401, 403, takesInput && 404, (method !== "GET" || isFile) && 409]),
      ...errorRefs([input.requestBody && 413, "default"]),
    },
    "x-permission": permission,
    "x-roles": roles,
    "x-codeSamples": [{ lang: "sh", source: curlFor(method, path, input, operation.example, isFile) }],
  };
}
