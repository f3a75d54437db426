import type { Digest } from "@/lib/formats/as2/algorithms";
import { As2Fault } from "@/lib/formats/as2/faults";
import {
  type Parties,
  readParties,
  readReceiptRequest,
  type ReceiptRequest,
  spellingOf,
  wishedDigest,
} from "@/lib/formats/as2/headers";
import type { Entity } from "@/lib/formats/as2/mime";
import { type Answer, writeReceipt } from "@/lib/formats/as2/receipt";
import { asEvidence, type NewMessage, saveMessage } from "@/lib/mail/as2/save-message";
import { POST_RECEIPT_JOB } from "@/lib/mail/as2/states";
import { type As2Partner, loadAs2Partners } from "@/lib/partners/as2/load-partner";
import { ownCertificates, pairOf, signerAmong } from "@/lib/partners/as2/own-keys";
import { readSizeLimit, readStation } from "@/lib/partners/as2/station";
import type { Work } from "@/lib/platform/context";
import type { As2Certificate } from "@/lib/platform/generated/client";
import { enqueue } from "@/lib/platform/jobs/job";
import { type Reply, textReply } from "./reply";
import { type As2Request, TooLarge } from "./request";

/** What a request's headers say, and whom they name. Nothing in it is proved yet. */
export interface Exchange {
  request: As2Request;
  parties: Parties;
  wish?: ReceiptRequest;
  sender?: As2Partner;
  /** A mailbox's code, null for the hub, and undefined if it is neither. */
  destination?: string | null;
  own: As2Certificate[];
  limit: number;
}

/** How a message is answered: what is said now, and the receipt to keep. */
export interface Answered {
  reply: Reply;
  receipt?: Entity;
  later: boolean;
}

export async function readExchange(request: As2Request): Promise<Exchange> {
  const { hub } = request.connection;
  const parties = readParties(request.fields);
  const [named, station, own, limit] = await Promise.all([
    loadAs2Partners(hub.db, { as2Id: { in: [parties.from, parties.to] } }),
    readStation(hub),
    ownCertificates(hub),
    readSizeLimit(hub),
  ]);
  const [sender, receiver] = [parties.from, parties.to].map((id) => named.find(({ as2Id }) => as2Id === id));
  const destination = parties.to === station.id ? null : receiver?.mailbox.code;
  return { request, parties, wish: readReceiptRequest(request.fields), sender, destination, own, limit };
}

export function digestFor({ wish, sender }: Exchange): Digest {
  const allowWeak = sender?.options.allowWeak ?? false;
  // RFC 4130 has SHA-1 for a sender that names no digest.
  return wishedDigest(wish, allowWeak) ?? (allowWeak && wish?.micalgs.length === 0 ? "sha1" : "sha256");
}

function statusOf(fault: As2Fault): number {
  if (fault instanceof TooLarge) return 413;
  return fault.failure === "authentication" || fault.failure === "security" ? 403 : 400;
}

/** A receipt is posted later only to the address on file. Without one it is the answer, whatever was asked. */
export function respond(exchange: Exchange, outcome: Answer["outcome"]): Answered {
  const { request, parties, wish, sender, own } = exchange;
  const { hub } = request.connection;
  const failed = outcome instanceof As2Fault;
  const told = failed ? `Nothing was delivered. ${outcome.message}` : outcome.words;
  if (!wish) return { reply: textReply(failed ? statusOf(outcome) : 200, told), later: false };

  const [at, digest] = [hub.clock.now(), digestFor(exchange)];
  const pair = pairOf(hub, signerAmong(own, at, sender?.signWithId));
  const signing = wish.signed ? { pair, digest, at, micalg: spellingOf(digest, wish) } : undefined;
  const receipt = writeReceipt({ parties, outcome, at, signing });
  const later = !!wish.url && !!sender?.options.receiptUrl;
  return {
    receipt,
    later,
    reply: later ? textReply(200, "The receipt will follow.") : { ...receipt, status: 200, told },
  };
}

type Kept = Omit<NewMessage, "direction" | "parties" | "mailbox">;

/** Saves a partner's message with its receipt, and has the receipt posted if it is to go later. */
export async function keepExchange(work: Work, exchange: Exchange, response: Answered, kept: Kept): Promise<number> {
  const { receipt, later } = response;
  const id = await saveMessage(work, {
    ...kept,
    direction: "in",
    parties: exchange.parties,
    mailbox: exchange.sender!.mailbox.code,
    receipt: receipt && asEvidence(receipt.fields, receipt),
    receiptSigned: exchange.wish?.signed,
    receiptLater: later,
    receiptAt: receipt && !later ? work.now : null,
  });
  if (later) await enqueue(work, POST_RECEIPT_JOB, { id });
  return id;
}
