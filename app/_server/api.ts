import type { NextRequest } from "next/server";
import { type Permission, requirePermission } from "@/lib/platform/access/roles";
import { findBearer } from "@/lib/platform/access/tokens";
import type { Context } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { Refusal } from "@/lib/platform/errors";
import type { Page } from "@/lib/platform/paging";
import { ADDRESS_HEADER, webRuntime } from "@/lib/platform/web-runtime";
import { browserContext } from "./caller";

const JSON_LIMIT = 1024 * 1024;

export interface Call<Params> {
  request: NextRequest;
  params: Params;
  query: Record<string, string>;
}

export type Handler<Params> = (ctx: Context, call: Call<Params>) => Promise<unknown>;

/** Any text can come in a path. A route may declare a narrower type, because its use case checks the value. */
export interface RouteHandler<Params> {
  (request: NextRequest, route: { params: Promise<{ [Name in keyof Params]: string }> }): Promise<Response>;
  permission: Permission;
}

/** A browser sends its cookie with another site's requests too, so a change must come from the console's own pages. */
function checkOrigin({ method, headers }: NextRequest): void {
  if (method === "GET" || method === "HEAD") return;
  const origin = URL.parse(headers.get("origin") ?? "");
  const own = [headers.get("x-forwarded-host"), headers.get("host"), URL.parse(webRuntime().publicUrl ?? "")?.host];
  if (origin && own.includes(origin.host)) return;
  throw new Refusal("forbidden", "This request did not come from the console's own pages.");
}

async function identify(request: NextRequest): Promise<Context> {
  const { hub } = webRuntime();
  const { headers } = request;
  const actor = await findBearer(hub, headers.get("authorization"), headers.get(ADDRESS_HEADER) ?? undefined);
  if (actor) return { ...hub, actor };
  const ctx = await browserContext();
  if (!ctx.actor.role) throw new Refusal("unauthenticated", "Sign in, or send Authorization: Bearer TOKEN.");
  checkOrigin(request);
  return ctx;
}

export function errorResponse({ code, message, fields, httpStatus }: Refusal): Response {
  const headers = code === "unauthenticated" ? { "www-authenticate": "Bearer" } : undefined;
  return Response.json({ error: { code, message, fields } }, { status: httpStatus, headers });
}

/** A value is sent as JSON, and none as 204. */
export function toResponse(answer: unknown): Response {
  if (answer instanceof Response) return answer;
  if (answer === undefined) return new Response(null, { status: 204 });
  return Response.json(answer, { headers: { "cache-control": "no-store" } });
}

/** Makes an API handler that checks its permission. */
export function api<Params = Record<string, never>>(
  permission: Permission,
  handle: Handler<Params>,
): RouteHandler<Params> {
  async function answer(request: NextRequest, route: { params: Promise<unknown> }): Promise<Response> {
    try {
      const ctx = await identify(request);
      requirePermission(ctx, permission);
      const query = Object.fromEntries(request.nextUrl.searchParams);
      return toResponse(await handle(ctx, { request, params: (await route.params) as Params, query }));
    } catch (error) {
      return errorResponse(explain(error, webRuntime().hub.log));
    }
  }
  return Object.assign(answer, { permission });
}

/** One of a route's use cases, by the last part of its path. */
export function named<UseCase>(useCases: Record<string, UseCase>, name: string): UseCase {
  if (Object.hasOwn(useCases, name)) return useCases[name]!;
  throw new Refusal("not_found", `This address must end in one of ${Object.keys(useCases).join(", ")}.`);
}

/** A list that is never longer than a page. */
export function onePage<Item>(items: Item[]): Page<Item> {
  return { items, next: null };
}

export function created(body: object): Response {
  return Response.json(body, { status: 201 });
}

/** Leaving the loop early does not close the connection, so that the client can still be told why. */
export function bodyOf(request: Request): AsyncIterable<Uint8Array> | Uint8Array[] {
  return request.body?.values({ preventCancel: true }) ?? [];
}

export async function readJsonBytes(request: Request): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of bodyOf(request)) {
    if ((size += piece.length) > JSON_LIMIT) throw new Refusal("too_large", "A JSON body may be at most 1 MiB.");
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** The use case that is given this value checks its shape. */
export async function readJson<Body>(request: Request): Promise<Body> {
  const bytes = await readJsonBytes(request);
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)) as Body;
  } catch {
    throw new Refusal("invalid", "The body must be JSON, in UTF-8.");
  }
}

/** The JSON body, with what the path gives laid over it. The use case checks its shape. */
export async function bodyWith(request: Request, fromPath: object = {}): Promise<never> {
  return { ...(await readJson<object>(request)), ...fromPath } as never;
}
