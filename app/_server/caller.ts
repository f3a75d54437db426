import { decode } from "next-auth/jwt";
import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { findSessionActor } from "@/lib/platform/access/sessions";
import type { Context } from "@/lib/platform/context";
import { noteActor, PATH_HEADER, webRuntime } from "@/lib/platform/web-runtime";
import { cookieName, visitorOf } from "./auth-options";

/** One slash, then nothing that a browser could read as another host. */
const OWN_PATH = /^\/(?![/\\])[!-~]{0,1500}$/;

/** Where to go after signing in. */
export function nextPage(asked: unknown): string {
  return typeof asked === "string" && OWN_PATH.test(asked) ? asked : "/";
}

export function withNextPage(path: string, next: string): string {
  return next === "/" ? path : `${path}?${new URLSearchParams({ next })}`;
}

export async function browserSessionId(): Promise<string | undefined> {
  const token = (await cookies()).get(cookieName("session"))?.value;
  return (await decode({ token, secret: webRuntime().sessionSecret }).catch(() => null))?.sub;
}

/** The context of whoever's browser made this request: a signed-in user, or a visitor. */
export const browserContext = cache(async (): Promise<Context> => {
  const visitor = visitorOf(await headers());
  const sessionId = await browserSessionId();
  const actor = sessionId && (await findSessionActor(visitor, sessionId, visitor.actor.address));
  return actor ? { ...visitor, actor: noteActor(actor) } : visitor;
});

/** Sends a visitor to sign in, and from there back to the page that they asked for. */
export async function signedInContext(): Promise<Context> {
  const ctx = await browserContext();
  if (ctx.actor.role) return ctx;
  const path = ((await headers()).get(PATH_HEADER) ?? "/").replace(/[?&]_rsc(=[^&]*)?$/, "");
  redirect(withNextPage("/sign-in", path));
}
