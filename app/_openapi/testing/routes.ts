import { NextRequest } from "next/server";
import { expect } from "vitest";
import { z } from "zod";
import { addToken } from "@/lib/platform/access/tokens";
import { provideWebRuntime } from "@/lib/platform/web-runtime";
import { describeApi } from "../document";
import { REF_PREFIX } from "../json-schema";
import { listOperations } from "../reference";

const isOpen = (segment) => /^[[{]/.test(segment);
const rank = (path) =>
  path
    .split("/")
    .map((segment) => +isOpen(segment))
    .join("");

/** The first whose path fits, where a fixed segment goes before an open one, as Next.js and OpenAPI both have it. */
function bestFor(choices, path) {
  const asked = path.split("/");
  return choices
    .filter((choice) => {
      const segments = choice.path.split("/");
      return (
        segments.length === asked.length && segments.every((segment, at) => isOpen(segment) || segment === asked[at])
      );
    })
    .sort((a, b) => rank(a.path).localeCompare(rank(b.path)))[0];
}

export const ROUTES = Object.entries(import.meta.glob("../../api/v1/**/route.ts")).map(([file, load]) => ({
  path: file.slice("../../api/v1".length, -"/route.ts".length),
  load,
}));

export const OPERATIONS = listOperations().filter(({ isCall }) => !isCall);

export const routeFor = (path) => bestFor(ROUTES, path);

const operationFor = (method, path) =>
  bestFor(
    OPERATIONS.filter((each) => each.method === method),
    path,
  );

/** Zod looks for a reference's target in `$defs`. */
const forZod = (schema) => JSON.parse(JSON.stringify(schema).replaceAll(REF_PREFIX, "#/$defs/"));
const $defs = forZod(describeApi().components.schemas);

export function expectToFit(value, schema, what) {
  const reader = z.fromJSONSchema({ ...forZod(schema), $defs });
  expect.soft(reader.safeParse(value).error?.issues, what).toBeUndefined();
}

/** Calls the routes' handlers with a token of its own. Each JSON body that is taken, and each answer, must be as the description says. */
export async function apiClient({ hub, admin }, role = "admin") {
  provideWebRuntime({ hub, sessionSecret: "unused", stopping: new AbortController().signal });
  const { token } = await addToken(admin, { name: role, role });
  return async function call(line, given = undefined, headers = {}) {
    const [method, address] = line.split(" ");
    const url = new URL(`http://localhost/api/v1${address}`);
    const path = address.split("?")[0];
    const route = routeFor(path);
    const params = route.path
      .split("/")
      .flatMap((name, at) => (isOpen(name) ? [[name.slice(1, -1), path.split("/")[at]]] : []));
    const body = given?.constructor === Object ? JSON.stringify(given) : given;
    const request = new NextRequest(url, {
      method,
      body,
      duplex: "half",
      headers: { authorization: `Bearer ${token}`, ...headers },
    });
    const response = await (
      await route.load()
    )[method](request, { params: Promise.resolve(Object.fromEntries(params)) });
    const { status } = response;
    const text = await response.text();
    const answer =
      response.headers.get("content-type")?.startsWith("application/json") &&
      !response.headers.has("content-disposition")
        ? JSON.parse(text)
        : text;
    const operation = operationFor(method, path);
    if (operation && response.ok) {
      if (body !== given)
        expectToFit(given, operation.requestBody.content["application/json"].schema, `Body of ${line}`);
      const { content = {} } = operation.responses[status] ?? expect.fail(`${line} answered ${status}.`);
      const [type, { schema }] = Object.entries(content)[0] ?? [undefined, {}];
      if (schema) expectToFit(answer, schema, line);
      if (type && type !== "application/octet-stream")
        expect(response.headers.get("content-type"), line).toContain(type);
    }
    return { status, answer, replayed: response.headers.has("idempotent-replayed") };
  };
}

/** Gives the answer of a call that must succeed. */
export function succeeding(call) {
  return async (...request) => {
    const { status, answer } = await call(...request);
    expect(status, `${request[0]}: ${answer.error?.message}`).toBeLessThan(300);
    return answer;
  };
}
