import type { Context } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import * as keys from "@/lib/platform/idempotency";
import type { Receipt } from "../intake/commit-file";
import type { Bytes, Sending } from "../intake/send-file";
import { sendAsCaller } from "./send";

export interface SendRequest {
  mailbox: string;
  url: URL;
  headers: Pick<Headers, "get">;
  bytes: Bytes;
}

/** Thrown to roll back a send whose key another request took meanwhile. */
class Overtaken extends Error {}

const answerTo = (receipt: Receipt): keys.Answer => ({ status: 201, answer: JSON.stringify(receipt) });

function readSending({ actor }: Context, { mailbox, url, headers, bytes }: SendRequest): Sending {
  if (/^multipart\/form-data/i.test(headers.get("content-type") ?? "")) {
    throw new Refusal("invalid", "Send the file itself as the body, not a form. With curl, use --data-binary @FILE.");
  }
  const { to, name, reference, filename, feedback, pasted } = Object.fromEntries(url.searchParams);
  const length = headers.get("content-length");
  const channel = actor.kind === "token" ? "api" : pasted ? "paste" : "browser";
  const size = length === null ? undefined : Number(length);
  return { to, name, reference, filename, feedback, mailbox, channel, bytes, size };
}

/** A file streams in outside any transaction, so its Idempotency-Key is taken as it is committed. */
async function sendOnce(ctx: Context, key: string, url: URL, sending: Sending): Promise<keys.Reply> {
  const fingerprint = new keys.Fingerprint(url);
  let first = await keys.findAnswer(ctx, key);
  if (first) {
    // A body that has grown longer than the first is a different one, however long it goes on.
    let spare = Number(first.size);
    for await (const piece of fingerprint.watch(sending.bytes)) if ((spare -= piece.length) < 0) break;
  } else {
    try {
      const receipt = await sendAsCaller(ctx, {
        ...sending,
        bytes: fingerprint.watch(sending.bytes),
        async alongside(work, made) {
          const kept = { ...fingerprint.asked, ...answerTo(made) };
          if (!(await keys.keepAnswer({ ...work, actor: ctx.actor }, key, kept))) throw new Overtaken();
        },
      });
      return { ...answerTo(receipt), replayed: false };
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
      first = (await keys.findAnswer(ctx, key))!;
    }
  }
  keys.requireSameRequest(first, fingerprint.asked);
  return { ...first, replayed: true };
}

/** `POST /api/v1/mailboxes/CODE/send`, apart from whichever server reads the request. */
export async function sendOverHttp(ctx: Context, request: SendRequest): Promise<keys.Reply> {
  const sending = readSending(ctx, request);
  const key = keys.keyOf(request.headers);
  if (key !== null) return sendOnce(ctx, key, request.url, sending);
  return { replayed: false, ...answerTo(await sendAsCaller(ctx, sending)) };
}
