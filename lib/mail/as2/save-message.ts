import { bareId, type Parties } from "@/lib/formats/as2/headers";
import { type Entity, type Fields, writeEntity } from "@/lib/formats/as2/mime";
import type { Hub, Work } from "@/lib/platform/context";
import type { Prisma } from "@/lib/platform/generated/client";
import { DAY, later } from "@/lib/platform/time";
import { contentOf } from "../store/write-content";
import type { MessageState } from "./states";

const REFUSED_KEPT_FOR = 90 * DAY;
const DROPPED_AT_ONCE = 5000;

/** What AS2 itself says. A password or a cookie among the other headers is not kept. */
const KEPT = /^(as2-|disposition-notification-|(message-id|date|subject|mime-version|receipt-delivery-option)$)/i;
const DESCRIBES_BODY = /^content-(type|transfer-encoding|disposition)$/i;

function only(fields: Fields, names: RegExp): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => names.test(name)));
}

/** One MIME file, with the request's AS2 headers above the entity's own, which `openssl cms -verify` reads. */
export function asEvidence(headers: Fields, { fields, body }: Entity): Buffer<ArrayBuffer> {
  return writeEntity({
    fields: { ...only(headers, KEPT), ...only(fields, DESCRIBES_BODY) },
    body,
  }) as Buffer<ArrayBuffer>;
}

type Columns = Omit<Prisma.As2MessageUncheckedCreateInput, "as2From" | "as2To" | "messageId" | "size" | "createdAt">;

export interface NewMessage extends Columns {
  direction: "in" | "out";
  state: MessageState;
  parties: Parties;
  evidence?: Buffer;
}

export async function saveMessage(work: Work, { parties, evidence, ...columns }: NewMessage): Promise<number> {
  const content = evidence && contentOf(evidence);
  await content?.commit(work.db);
  const names = { as2From: parties.from, as2To: parties.to, messageId: bareId(parties.messageId) };
  const data = { ...columns, ...names, contentId: content?.contentId, size: content?.size ?? 0, createdAt: work.now };
  return (await work.db.as2Message.create({ data, select: { id: true } })).id;
}

/** Removes messages and their chunks. Whatever purges a file calls this first, with `{ fileId }`. */
export async function dropMessages({ db }: Pick<Work, "db">, where: Prisma.As2MessageWhereInput): Promise<void> {
  const dropped = await db.as2Message.findMany({ where, select: { id: true, contentId: true }, take: DROPPED_AT_ONCE });
  await db.chunk.deleteMany({ where: { contentId: { in: dropped.flatMap(({ contentId }) => contentId ?? []) } } });
  await db.as2Message.deleteMany({ where: { id: { in: dropped.map(({ id }) => id) } } });
  if (dropped.length === DROPPED_AT_ONCE) await dropMessages({ db }, where);
}

/** Anyone can send a message that is refused, so those are not kept for ever. */
export function sweepRefused(hub: Hub): Promise<void> {
  return dropMessages(hub, { state: "refused", createdAt: { lt: later(hub.clock.now(), -REFUSED_KEPT_FOR) } });
}
