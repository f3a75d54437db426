import { z } from "zod";
import { AS_SENT, type DeliveryForm } from "@/lib/partners/delivery-form";
import { confine } from "@/lib/platform/access/confine";
import { can, requirePermission } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Entry } from "@/lib/platform/generated/client";
import { noteFit } from "../delivery/check-entries";
import { loadOutgoing, type Shape, shapeEntries } from "../delivery/shape-entries";
import type { Download } from "../files/download";
import { requireKept } from "../files/purged";
import { zipOf } from "../files/zip";
import { entryFor, inOwnMailboxes } from "../own/entries";
import { cannot } from "./act-on-entries";
import { noSuchEntry } from "./list-entries";
import { logAttempts, recordOnEntries } from "./move-entries";
import { byNumber, entryNumbers } from "./schemas";
import { isDownloadable } from "./states";

export interface Pickup extends Shape {
  entry: Entry;
}

/** Each entry as its receiver would get it, if all fit their forms. Nothing is recorded of a look at them. */
export async function preparePickups(
  ctx: Context,
  numbers: number[],
  overrides?: Partial<DeliveryForm>,
): Promise<Pickup[]> {
  const own = await confine(ctx, "mailboxes.read");
  const found = await loadOutgoing(ctx.db, { number: { in: numbers }, ...inOwnMailboxes(own) });
  const wanted = numbers.map((number) => {
    const row = found.find((each) => each.number === number);
    if (!row) throw noSuchEntry(number);
    if (!row.file || !isDownloadable(row.state)) throw cannot("download", entryFor(own, row));
    return row;
  });
  // The file of a pending entry is never purged.
  const ended = wanted.flatMap(({ completedAt, fileId }) => (completedAt ? [fileId] : []));
  if (ended.length > 0) await requireKept(ctx.db, ended);
  // A partner gets back what it sent as it sent it: the delivery form is its receiver's business.
  const sends = wanted.filter(({ state }) => own && state === "sent");
  const shaped = await shapeEntries(
    ctx,
    wanted.filter((row) => !sends.includes(row)),
    overrides,
  );
  // How one transfer's own options fare says nothing of the mailbox's form.
  if (!overrides) await noteFit(ctx, shaped);
  if (sends.length > 0) shaped.push(...(await shapeEntries(ctx, sends, AS_SENT)));
  return shaped.map(({ entry, download, misfit }) => {
    if (download) return { entry, ...download };
    throw new Refusal("conflict", `Nothing was sent of entry ${entry.number}. ${misfit}`);
  });
}

/** Begins a pickup of each entry. They stay pending: only a confirmation ends one. */
export async function beginPickups(
  ctx: Context,
  numbers: number[],
  overrides?: Partial<DeliveryForm>,
): Promise<Pickup[]> {
  const pickups = await preparePickups(ctx, numbers, overrides);
  const entries = pickups.map(({ entry }) => entry);
  await transact(ctx, (work) => recordOnEntries(work, entries, "downloaded", () => "Downloaded #"));
  return pickups;
}

/** A download that breaks off is logged, but does not count against the entry: only its receiver can abort it. */
export function logBrokenPickup(ctx: Context, entry: Entry): Promise<void> {
  return transact(ctx, async (work) => {
    await logAttempts(work, [entry], "pickup_failed");
    await recordOnEntries(work, [entry], "download-failed", () => "Broke off the download of #");
  });
}

async function* watch(ctx: Context, { entry, size, bytes }: Pickup): AsyncGenerator<Uint8Array> {
  let left = size ?? Infinity;
  try {
    for await (const piece of bytes) {
      left -= piece.length;
      yield piece;
    }
    left = 0;
  } finally {
    if (left > 0) await logBrokenPickup(ctx, entry);
  }
}

/** In its mailbox's delivery form, of which one transfer may override any part. `AS_SENT` gives the original bytes. */
export async function downloadEntry(
  ctx: Context,
  input: z.input<typeof byNumber>,
  overrides?: Partial<DeliveryForm>,
): Promise<Download> {
  requirePermission(ctx, "mailboxes.read");
  const pickup = (await beginPickups(ctx, [parseInput(byNumber, input).number], overrides))[0]!;
  const isPickup = pickup.entry.state === "waiting" && can(ctx.actor, "mailboxes.use");
  return { filename: pickup.filename, size: pickup.size, bytes: isPickup ? watch(ctx, pickup) : pickup.bytes };
}

export const severalEntries = z.object({ numbers: entryNumbers });

/** One zip, streamed, with each entry under its number and name. */
export async function downloadEntries(ctx: Context, input: z.input<typeof severalEntries>): Promise<Download> {
  requirePermission(ctx, "mailboxes.read");
  const pickups = await beginPickups(ctx, parseInput(severalEntries, input).numbers);
  const members = pickups.map(({ entry, ...download }) => ({
    ...download,
    filename: `${entry.number}-${download.filename}`,
    modified: entry.createdAt,
  }));
  return { filename: `entries-${pickups[0]!.entry.number}-${pickups.at(-1)!.entry.number}.zip`, bytes: zipOf(members) };
}
