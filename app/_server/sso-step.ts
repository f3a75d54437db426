import { type NextRequest, NextResponse } from "next/server";
import type { Context } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { cookieName, cookieOptions, visitorOf } from "./auth-options";

/** Long enough to reach the sign-in page. */
const REFUSAL_LENGTH = 20_000;

interface Onward {
  location: string;
  cookies: { purpose: Parameters<typeof cookieName>[0]; value: string; length: number }[];
}

/**
 * Makes a public route that ends in a redirect. A refusal goes to the sign-in page in a cookie, because words in a URL
 * could be put there by anyone.
 */
export function ssoStep(
  step: (visitor: Context, request: NextRequest) => Promise<Onward>,
): (request: NextRequest) => Promise<Response> {
  return async (request) => {
    const visitor = visitorOf(request.headers);
    const { location, cookies } = await step(visitor, request).catch((error: unknown): Onward => ({
      location: "/sign-in?refused",
      cookies: [{ purpose: "refusal", value: explain(error, visitor.log).message, length: REFUSAL_LENGTH }],
    }));
    const response = new NextResponse(null, { status: 303, headers: { location, "cache-control": "no-store" } });
    for (const { purpose, value, length } of cookies) {
      response.cookies.set(cookieName(purpose), value, { ...cookieOptions(request.headers), maxAge: length / 1000 });
    }
    return response;
  };
}
