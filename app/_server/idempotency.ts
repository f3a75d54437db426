import { createHash } from "node:crypto";
import { NextRequest } from "next/server";
import { z } from "zod";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import type { Bytes, Sending } from "@/lib/mail/intake/send-file";
import { sendAsCaller } from "@/lib/mail/own/send";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import * as keys from "@/lib/platform/idempotency";
import { created, type Handler, readJsonBytes, toResponse } from "./api";

export const KEY_HEADER = "Idempotency-Key";
export const REPLAYED_HEADER = "Idempotent-Replayed";

const keyHeader = z.object({ [KEY_HEADER]: keys.idempotencyKey.nullable() });

function keyOf({ headers }: Request): string | null {
  return parseInput(keyHeader, { [KEY_HEADER]: headers.get(KEY_HEADER) })[KEY_HEADER];
}

/** Sums a request up as its body goes by. The order of the query's parameters does not count. */
class Fingerprint {
  private readonly hash = createHash("sha256");
  private size = 0;

  constructor(request: Request) {
    const { pathname, searchParams } = new URL(request.url);
    searchParams.sort();
    this.hash.update(`${pathname}?${searchParams}\n`);
  }

  add(piece: Uint8Array): this {
    this.hash.update(piece);
    this.size += piece.length;
    return this;
  }

  async *watch(bytes: Bytes): AsyncGenerator<Uint8Array> {
    for await (const piece of bytes) {
      this.add(piece);
      yield piece;
    }
  }

  get asked(): keys.Asked {
    return { digest: this.hash.copy().digest("hex"), size: this.size };
  }
}

function respond({ status, answer }: keys.Answer, replayed: boolean): Response {
  const headers = { "content-type": "application/json", ...(replayed && { [REPLAYED_HEADER]: "true" }) };
  return new Response(answer, { status, headers });
}

/** Makes a handler honour an Idempotency-Key. `answerOnce` says what its use case must keep to. */
export function once<Params>(handle: Handler<Params>, readBody = readJsonBytes): Handler<Params> {
  return async (ctx, call) => {
    const key = keyOf(call.request);
    if (key === null) return handle(ctx, call);
    const { url, method, headers } = call.request;
    const body = new Uint8Array(await readBody(call.request));
    const answer = await keys.answerOnce(ctx, key, new Fingerprint(call.request).add(body).asked, async (inside) => {
      const request = new NextRequest(url, { method, headers, body });
      const response = toResponse(await handle(inside, { ...call, request }));
      return { status: response.status, answer: await response.text() };
    });
    return respond(answer, answer.replayed);
  };
}

/** Thrown to roll back a send whose key another request took meanwhile. */
class Overtaken extends Error {}

/** As `once`, for a file. It streams in outside any transaction, so its key is taken as it is committed. */
export async function sendOnce(ctx: Context, request: Request, sending: Sending): Promise<Response> {
  const key = keyOf(request);
  if (key === null) return created(await sendAsCaller(ctx, sending));
  const fingerprint = new Fingerprint(request);
  let first = await keys.findAnswer(ctx, key);
  if (first) {
    // A body that has grown longer than the first is a different one, however long it goes on.
    let spare = Number(first.size);
    for await (const piece of fingerprint.watch(sending.bytes)) if ((spare -= piece.length) < 0) break;
  } else {
    const answerTo = (receipt: Receipt): keys.Answer => ({ status: 201, answer: JSON.stringify(receipt) });
    try {
      const receipt = await sendAsCaller(ctx, {
        ...sending,
        bytes: fingerprint.watch(sending.bytes),
        async alongside(work, receipt) {
          if (
            !(await keys.keepAnswer({ ...work, actor: ctx.actor }, key, { ...fingerprint.asked, ...answerTo(receipt) }))
          )
            throw new Overtaken();
        },
      });
      return respond(answerTo(receipt), false);
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
      first = (await keys.findAnswer(ctx, key))!;
    }
  }
  keys.requireSameRequest(first, fingerprint.asked);
  return respond(first, true);
}
