import { createHash } from "node:crypto";
import type { NextAuthOptions } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { SESSION_LENGTH, signIn, signOut } from "@/lib/platform/access/sessions";
import { asVisitor } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { webRuntime } from "@/lib/platform/web-runtime";

/** Browsers share cookies between the ports of one host, so each installation names its own. */
export function cookieName(purpose: "session" | "csrf" | "callback"): string {
  return `postroom-${createHash("sha256").update(webRuntime().sessionSecret).digest("hex").slice(0, 8)}.${purpose}`;
}

/** The cookie holds only a session's id. Who that is, and their role, is read from the database on each request. */
export function authOptions(address: string | undefined, secure: boolean): NextAuthOptions {
  const { hub, sessionSecret } = webRuntime();
  const visitor = asVisitor(hub, address);
  const options = { httpOnly: true, sameSite: "lax", path: "/", secure } as const;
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
        credentials: { email: {}, password: {} },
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
