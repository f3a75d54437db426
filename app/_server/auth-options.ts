import { createHash } from "node:crypto";
import type { NextAuthOptions } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { SESSION_LENGTH, signIn, signOut } from "@/lib/platform/access/sessions";
import { asVisitor, type Context } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { ADDRESS_HEADER, webRuntime } from "@/lib/platform/web-runtime";

/** Browsers share cookies between the ports of one host, so each installation names its own. */
export function cookieName(purpose: "session" | "csrf" | "callback" | "sso" | "refusal"): string {
  return `postroom-${createHash("sha256").update(webRuntime().sessionSecret).digest("hex").slice(0, 8)}.${purpose}`;
}

export function cookieOptions(headers: Headers): { httpOnly: true; sameSite: "lax"; path: string; secure: boolean } {
  const secure = webRuntime().publicUrl?.startsWith("https:") || headers.get("x-forwarded-proto") === "https";
  return { httpOnly: true, sameSite: "lax", path: "/", secure };
}

export function visitorOf(headers: Headers): Context {
  return asVisitor(webRuntime().hub, headers.get(ADDRESS_HEADER) ?? undefined);
}

/** The cookie holds only a session's id. Who that is, and their role, is read from the database on each request. */
export function authOptions(headers: Headers): NextAuthOptions {
  const { hub, sessionSecret } = webRuntime();
  const visitor = visitorOf(headers);
  const options = cookieOptions(headers);
  return {
    secret: sessionSecret,
    session: { strategy: "jwt", maxAge: SESSION_LENGTH / 1000 },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    cookies: {
      sessionToken: { name: cookieName("session"), options },
      csrfToken: { name: cookieName("csrf"), options },
      callbackUrl: { name: cookieName("callback"), options },
    },
    providers: [
      Credentials({
        credentials: { email: {}, password: {}, code: {} },
        async authorize(credentials) {
          try {
            return { id: await signIn(visitor, credentials) };
          } catch (error) {
            throw explain(error, hub.log);
          }
        },
      }),
    ],
    events: { signOut: async ({ token }) => (token?.sub ? signOut(visitor, token.sub) : undefined) },
    logger: {
      error: (code) => hub.log.warn({ code }, "Sign-in failed"),
      warn: (code) => hub.log.debug({ code }, "Sign-in warning"),
      debug: () => undefined,
    },
  };
}

/** The console's address as the browser has it, unless the operator has named one. */
export function originOf(headers: Headers): string {
  const scheme = cookieOptions(headers).secure ? "https" : "http";
  return webRuntime().publicUrl ?? `${scheme}://${headers.get("x-forwarded-host") ?? headers.get("host")}`;
}
