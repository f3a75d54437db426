import NextAuth from "next-auth";
import type { NextRequest } from "next/server";
import { errorResponse } from "@/app/_server/api";
import { authOptions } from "@/app/_server/auth-options";
import { Refusal } from "@/lib/platform/errors";

const BODY_LIMIT = 8192;

async function handle(request: NextRequest, route: { params: Promise<{ nextauth: string[] }> }): Promise<Response> {
  const { headers } = request;
  // next-auth reads the whole body into memory, and anyone may call it.
  if (headers.has("transfer-encoding") || Number(headers.get("content-length")) > BODY_LIMIT) {
    return errorResponse(new Refusal("too_large", "A sign-in request must state its length, which is at most 8 KiB."));
  }
  return NextAuth(request, route, authOptions(headers)) as Promise<Response>;
}

export { handle as GET, handle as POST };
