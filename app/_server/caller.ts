import { decode } from "next-auth/jwt";
import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { findSessionActor } from "@/lib/platform/access/sessions";
import { asVisitor, type Context } from "@/lib/platform/context";
import { ADDRESS_HEADER, PATH_HEADER, webRuntime } from "@/lib/platform/web-runtime";
import { cookieName } from "./auth-options";

/** The context of whoever's browser made this request: a signed-in user, or a visitor. */
export const browserContext = cache(async (): Promise<Context> => {
  const address = (await headers()).get(ADDRESS_HEADER) ?? undefined;
  const { hub, sessionSecret } = webRuntime();
  const token = (await cookies()).get(cookieName("session"))?.value;
  const session = await decode({ token, secret: sessionSecret }).catch(() => null);
  const actor = session?.sub ? await findSessionActor(hub, session.sub, address) : undefined;
  return actor ? { ...hub, actor } : asVisitor(hub, address);
});

/** Sends a visitor to sign in, and from there back to the page that they asked for. */
export async function signedInContext(): Promise<Context> {
  const ctx = await browserContext();
  if (ctx.actor.role) return ctx;
  const path = ((await headers()).get(PATH_HEADER) ?? "/").replace(/[?&]_rsc(=[^&]*)?$/, "");
  redirect(path === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next: path })}`);
}
