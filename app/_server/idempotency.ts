import { NextRequest } from "next/server";
import { answerOnce, Fingerprint, keyOf, type Reply, replyHeaders } from "@/lib/platform/idempotency";
import { type Handler, readJsonBytes, toResponse } from "./api";

export function respond(reply: Reply): Response {
  return new Response(reply.answer, { status: reply.status, headers: replyHeaders(reply) });
}

/** Makes a handler honour an Idempotency-Key. `answerOnce` says what its use case must keep to. */
export function once<Params>(handle: Handler<Params>, readBody = readJsonBytes): Handler<Params> {
  return async (ctx, call) => {
    const { url, method, headers } = call.request;
    const key = keyOf(headers);
    if (key === null) return handle(ctx, call);
    const body = new Uint8Array(await readBody(call.request));
    const reply = await answerOnce(ctx, key, new Fingerprint(url).add(body).asked, async (inside) => {
      const request = new NextRequest(url, { method, headers, body });
      const response = toResponse(await handle(inside, { ...call, request }));
      return { status: response.status, answer: await response.text() };
    });
    return respond(reply);
  };
}
