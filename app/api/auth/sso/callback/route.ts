import { encode } from "next-auth/jwt";
import { cookieName } from "@/app/_server/auth-options";
import { ssoStep } from "@/app/_server/sso-step";
import { SESSION_LENGTH } from "@/lib/platform/access/sessions";
import { returnFromProvider } from "@/lib/platform/access/sso/round-trip";
import { webRuntime } from "@/lib/platform/web-runtime";

export const GET = ssoStep(async (visitor, { cookies, nextUrl }) => {
  const { sessionId, next } = await returnFromProvider(visitor, {
    ticket: cookies.get(cookieName("sso"))?.value,
    answer: Object.fromEntries(nextUrl.searchParams),
  });
  const secret = webRuntime().sessionSecret;
  const value = await encode({ token: { sub: sessionId }, secret, maxAge: SESSION_LENGTH / 1000 });
  return {
    location: next,
    cookies: [
      { purpose: "session", value, length: SESSION_LENGTH },
      { purpose: "sso", value: "", length: 0 },
    ],
  };
});
