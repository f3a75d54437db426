import type { NextRequest } from "next/server";
import { authorise, type Permission } from "@/lib/platform/access/roles";
import { findBearer } from "@/lib/platform/access/tokens";
import type { Context } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { Refusal } from "@/lib/platform/errors";
import { ADDRESS_HEADER, webRuntime } from "@/lib/platform/web-runtime";
import { browserContext } from "./caller";

const JSON_LIMIT = 1024 * 1024;

export interface Call<Params> {
  request: NextRequest;
  params: Params;
  query: Record<string, string>;
}

/** Any text can come in a path. A route may declare a narrower type, because its use case checks the value. */
export type RouteHandler<Params> = (
  request: NextRequest,
  route: { params: Promise<{ [Name in keyof Params]: string }> },
) => Promise<Response>;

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

/** Makes an API handler that checks its permission. What it returns is sent as JSON, unless it is a Response. */
export function api<Params = Record<string, never>>(
  permission: Permission,
  handle: (ctx: Context, call: Call<Params>) => Promise<object>,
): RouteHandler<Params> {
  return async (request, route) => {
    try {
      const ctx = await identify(request);
      authorise(ctx, permission);
      const query = Object.fromEntries(request.nextUrl.searchParams);
      const answer = await handle(ctx, { request, params: (await route.params) as Params, query });
      return answer instanceof Response ? answer : Response.json(answer, { headers: { "cache-control": "no-store" } });
    } catch (error) {
      return errorResponse(explain(error, webRuntime().hub.log));
    }
  };
}

export function created(body: object): Response {
  return Response.json(body, { status: 201 });
}

/** Leaving the loop early does not close the connection, so that the client can still be told why. */
export function bodyOf(request: Request): AsyncIterable<Uint8Array> | Uint8Array[] {
  return request.body?.values({ preventCancel: true }) ?? [];
}

/** The use case that is given this value checks its shape. */
export async function readJson<Body>(request: Request): Promise<Body> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of bodyOf(request)) {
    if ((size += piece.length) > JSON_LIMIT) throw new Refusal("too_large", "A JSON body may be at most 1 MiB.");
    pieces.push(piece);
  }
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(pieces))) as Body;
  } catch {
    throw new Refusal("invalid", "The body must be JSON, in UTF-8.");
  }
}
