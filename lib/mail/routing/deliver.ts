import { record } from "@/lib/platform/audit/record";
import type { Actor, Work } from "@/lib/platform/context";
import { insertNumbered, insertRows } from "@/lib/platform/database/insert-rows";
import type { Entry } from "@/lib/platform/generated/client";
import { announceArrivals } from "../arrivals";
import { aboutEntry, sendFeedback } from "../feedback";
import { mainMessageType } from "../files/file-words";
import { DEFAULT_NAME } from "../intake/schemas";
import { type EntryView, entryView } from "../queues/entry-view";
import type { Route } from "./decide-route";
import type { Part, RoutedFile } from "./parts";

export interface Delivery {
  file: RoutedFile;
  by: Actor;
  part: Part;
  route: Route;
}

/** The columns that a new entry leaves at their defaults. */
const UNTOUCHED = {
  attempts: 0,
  reloadOf: null,
  firstNumber: null,
  about: null,
  note: null,
  acknowledgement: null,
  completedAt: null,
  completedBy: null,
};

/** What the sender left out is taken from the data: the message type as the name, the control as the reference. */
export function labelPart(file: RoutedFile, { envelopes }: Part): { name: string; reference: string } {
  const type = mainMessageType(envelopes[0]?.messageTypes ?? []).replace(/\W/g, "");
  const control = envelopes.length === 1 ? envelopes[0]!.control : "";
  return { name: file.name ?? (type.slice(0, 10) || DEFAULT_NAME), reference: file.reference ?? control.slice(0, 35) };
}

/** Puts each part in its receiver's pending queue, and a record of the send in its sender's done log. */
export async function deliver(work: Work, deliveries: Delivery[]): Promise<EntryView[]> {
  if (deliveries.length === 0) return [];
  const { db, now } = work;
  const rows = deliveries.map(({ file, part, route }) => ({
    source: route.source.code,
    destination: route.destination.code,
    fileId: file.id,
    interchange: part.interchange,
    start: part.start,
    size: part.size,
    test: route.test,
    errorCount: part.errorCount,
    createdAt: now,
    ...labelPart(file, part),
  }));
  const pending = deliveries.map(({ file: { feedback }, route }, at) => {
    return { state: "waiting" as const, waitingSince: now, feedback, mailboxId: route.destination.id, ...rows[at]! };
  });
  const numbers = await insertNumbered(db, "Entry", "number", pending);
  const entries = pending.map((row, at): Entry => {
    return { number: numbers[at]!, ...row, ...UNTOUCHED, start: BigInt(row.start), size: BigInt(row.size) };
  });
  const sends = deliveries.map(({ by, route }, at) => {
    const [about, mailboxId] = [numbers[at], route.source.id];
    return { state: "sent" as const, completedAt: now, completedBy: by.name, mailboxId, about, ...rows[at]! };
  });
  const events = entries.map(({ number, fileId, source, destination }, at) => ({
    by: deliveries[at]!.by,
    action: "entry.delivered",
    subject: `entry:${number}`,
    fileId,
    summary: `Delivered it from ${source} to ${destination} as entry ${number}`,
  }));
  await Promise.all([insertRows(db, "Entry", sends), record(work, events), announceArrivals(work, entries)]);

  const holdIds = deliveries.flatMap(({ part }) => part.hold?.id ?? []);
  if (holdIds.length > 0) {
    const closed = { state: "delivered", closedAt: now, closedBy: work.actor.name } as const;
    await db.hold.updateMany({ where: { id: { in: holdIds } }, data: closed });
  }
  await sendFeedback(work, "010", entries.map(aboutEntry));
  return entries.map(entryView);
}
