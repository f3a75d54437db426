import { type ErrorCode, Refusal } from "@/lib/platform/errors";
import manifest from "@/package.json";
import generated from "./answers.json";
import { AREAS } from "./areas";
import { type Body, type Described, describeOperation, errorRefs, json, operationId } from "./describe-operation";
import { REF_PREFIX, type Schema } from "./json-schema";
import type { Operations } from "./operation";
import { CALL_HEADERS, CALLS } from "./webhooks";

/** What `npm run answers` reads from the use cases' types. */
export interface Answers {
  /** Null for a route that answers a file, or nothing. */
  routes: Record<string, Schema | null>;
  calls: Record<string, Schema>;
  schemas: Record<string, Schema>;
}

export interface Description {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  security: { token: [] }[];
  tags: { name: string }[];
  paths: Record<string, Record<string, Described>>;
  webhooks: Record<string, { post: Described }>;
  components: { schemas: Record<string, Schema>; responses: Record<string, Body>; securitySchemes: object };
}

export const BASE_PATH = "/api/v1";

const answers = generated as unknown as Answers;

const ERRORS: Record<ErrorCode, string> = {
  invalid: "The input is at fault.",
  empty_file: "The file has no bytes.",
  broken_upload: "The upload broke off.",
  unauthenticated: "There is no token, or it is unknown or revoked.",
  forbidden: "The token's role does not allow this.",
  not_found: "There is no such thing.",
  conflict: "Its state does not allow this, someone else came first, or the Idempotency-Key is another request's.",
  purged: "The file has left the archive.",
  too_large: "The body is past its limit.",
  rate_limited: "Too many attempts. Wait a while.",
  internal: "A fault of Postroom's own. The server's log has the details.",
  unavailable: "Postroom is starting, or its database is away or full. Try again.",
};

const LISTED_STATUSES = [400, 401, 403, 404, 409, 413];

const ERROR: Schema = {
  type: "object",
  required: ["error"],
  properties: {
    error: {
      type: "object",
      required: ["code", "message"],
      properties: {
        code: { type: "string", enum: Object.keys(ERRORS) },
        message: { type: "string", description: "For a person to read." },
        fields: {
          type: "object",
          description: "Messages by the dotted path of each field at fault.",
          additionalProperties: { type: "string" },
        },
      },
    },
  },
};

function errorResponses(): Record<string, Body> {
  const responses: Record<string, Body> = {};
  for (const [code, meaning] of Object.entries(ERRORS)) {
    const { httpStatus } = new Refusal(code as ErrorCode, meaning);
    const listed = LISTED_STATUSES.includes(httpStatus);
    const response = (responses[listed ? httpStatus : "default"] ??= {
      description: "",
      content: json({ $ref: `${REF_PREFIX}Error` }),
    });
    response.description = `${response.description} ${listed ? "" : `${httpStatus} `}\`${code}\`: ${meaning}`.trim();
  }
  return responses;
}

const ITSELF: Described = {
  operationId: operationId("GET /openapi.json"),
  tags: ["Settings"],
  summary: "Read this description, as OpenAPI 3.1",
  security: [],
  parameters: [],
  responses: { 200: { description: "Done.", content: json({ type: "object" }) }, ...errorRefs(["default"]) },
  "x-codeSamples": [{ lang: "sh", source: 'curl "$API/openapi.json"' }],
};

function describePaths(): Description["paths"] {
  const paths: Description["paths"] = {};
  for (const [tag, operations] of Object.entries<Operations>(AREAS)) {
    for (const [route, operation] of Object.entries(operations)) {
      const [method, path] = route.split(" ") as [string, string];
      (paths[path] ??= {})[method.toLowerCase()] = describeOperation(
        route,
        tag,
        operation,
        answers.routes[route] ?? null,
      );
    }
  }
  return { ...paths, "/openapi.json": { get: ITSELF } };
}

function describeCall(topic: string, summary: string): Described {
  return {
    operationId: operationId(`on ${topic}`),
    tags: ["Webhooks"],
    summary,
    security: [],
    parameters: Object.entries(CALL_HEADERS).map(([name, description]) => ({
      name,
      in: "header",
      required: true,
      description,
      schema: { type: "string" },
    })),
    requestBody: { description: "What Postroom sends.", required: true, content: json(answers.calls[topic]!) },
    responses: {
      "2XX": { description: "You have it." },
      410: { description: "Pauses the webhook." },
      default: { description: "The call has failed. Redirects are not followed." },
    },
  };
}

let made: Description | undefined;

export function describeApi(): Description {
  return (made ??= {
    openapi: "3.1.0",
    info: {
      title: "Postroom",
      version: manifest.version,
      description:
        'Send a token as `Authorization: Bearer TOKEN`. A list is `{"items", "next"}`: give `next` as `after` for the following page. An error is `{"error": {"code", "message"}}`. Times are ISO 8601, in UTC. A blank parameter counts as left out.',
    },
    servers: [{ url: BASE_PATH }],
    security: [{ token: [] }],
    tags: [...Object.keys(AREAS), "Webhooks"].map((name) => ({ name })),
    paths: describePaths(),
    webhooks: Object.fromEntries(
      Object.entries(CALLS).map(([topic, summary]) => [topic, { post: describeCall(topic, summary) }]),
    ),
    components: {
      schemas: { ...answers.schemas, Error: ERROR },
      responses: errorResponses(),
      securitySchemes: {
        token: { type: "http", scheme: "bearer", description: "From Settings > API tokens, or `postroom token add`." },
      },
    },
  });
}
