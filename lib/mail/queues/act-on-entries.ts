import type { z } from "zod";
import { requireMailbox } from "@/lib/partners/directory";
import { confine, type Own } from "@/lib/platform/access/confine";
import { authorise, can } from "@/lib/platform/access/roles";
import type { Context, Database, Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { type ErrorCode, parseInput, Refusal } from "@/lib/platform/errors";
import type { Entry } from "@/lib/platform/generated/client";
import { entryFor, inOwnMailboxes } from "../own/entries";
import { type EntryView, entryView } from "./entry-view";
import { noSuchEntry } from "./list-entries";
import { abortEntries, moveEntries } from "./move-entries";
import { deliveryOf, findPendingReloads, reloadEntries } from "./reload-entries";
import { byNumber, entriesAction, MAX_SELECTED, wholeQueue } from "./schemas";
import { type EntryAction, type EntryState, permissionFor, RELOADABLE, TRANSITIONS } from "./states";

export interface Outcome {
  /** As they are now. For a reload, the new entries. */
  entries: EntryView[];
  refused: { number: number; code: ErrorCode; message: string }[];
}

const STANDING: Record<EntryState, (entry: Entry) => string> = {
  waiting: () => "is waiting for pickup",
  on_hold: () => "is on hold",
  picked_up: ({ completedBy }) => `was already picked up by ${completedBy}`,
  deleted: ({ completedBy }) => `was deleted by ${completedBy}`,
  expired: () => "has expired",
  given_up: () => "was cancelled after too many failed attempts",
  sent: ({ about }) => `only records a send${about ? ` (the delivery is entry ${about})` : ""}`,
  send_failed: () => "only records a send that failed",
  aborted: ({ about }) => `only records an attempt at entry ${about}`,
  pickup_failed: ({ about }) => `only records an attempt at entry ${about}`,
};

const DEEDS: Record<EntryAction | "download", string> = {
  receive: "confirmed",
  abort: "aborted",
  hold: "put on hold",
  release: "released",
  delete: "deleted",
  reload: "reloaded",
  download: "downloaded",
};

export function cannot(action: keyof typeof DEEDS, entry: Entry): Refusal {
  return new Refusal(
    "conflict",
    `Entry ${entry.number} cannot be ${DEEDS[action]}: it ${STANDING[entry.state](entry)}.`,
  );
}

async function findEntries(db: Database, numbers: number[], own?: Own): Promise<Entry[]> {
  const entries = await db.entry.findMany({ where: { number: { in: numbers }, ...inOwnMailboxes(own) } });
  return entries.map((entry) => entryFor(own, entry));
}

async function explainRefusals(
  db: Database,
  action: EntryAction,
  numbers: number[],
  own?: Own,
): Promise<Outcome["refused"]> {
  if (numbers.length === 0) return [];
  const entries = await findEntries(db, numbers, own);
  const reloads = action === "reload" ? await findPendingReloads(db, entries) : undefined;
  return numbers.map((number) => {
    const entry = entries.find((each) => each.number === number);
    const reload = entry && RELOADABLE.includes(entry.state) && reloads?.get(deliveryOf(entry));
    if (reload) {
      return {
        number,
        code: "conflict",
        message: `Entry ${number} is already reloaded, and pending as entry ${reload}.`,
      };
    }
    const { code, message } = entry ? cannot(action, entry) : noSuchEntry(number);
    return { number, code, message };
  });
}

function perform(work: Work, action: EntryAction, numbers: number[]): Promise<Entry[]> {
  if (action === "abort") return abortEntries(work, numbers);
  if (action === "reload") return reloadEntries(work, numbers);
  return moveEntries(work, numbers, TRANSITIONS[action]);
}

/** Acts on every entry that allows it, and says why for each that does not. */
export async function actOnEntries(ctx: Context, input: z.input<typeof entriesAction>): Promise<Outcome> {
  const own = await confine(ctx, "mailboxes.use");
  const { action, numbers } = parseInput(entriesAction, input);
  if (!can(ctx.actor, permissionFor(action)))
    throw new Refusal("forbidden", `Only the hub's staff may ${action} an entry.`);
  const within = own ? (await findEntries(ctx.db, numbers, own)).map(({ number }) => number) : numbers;
  return transact(ctx, async (work) => {
    const entries = await perform(work, action, within);
    const done = new Set(entries.map((entry) => (action === "reload" ? entry.reloadOf : entry.number)));
    const refused = await explainRefusals(
      work.db,
      action,
      numbers.filter((number) => !done.has(number)),
      own,
    );
    return { entries: entries.map((entry) => entryView(entryFor(own, entry))), refused };
  });
}

export async function actOnEntry(
  ctx: Context,
  action: EntryAction,
  input: z.input<typeof byNumber>,
): Promise<EntryView> {
  const { entries, refused } = await actOnEntries(ctx, { action, numbers: [parseInput(byNumber, input).number] });
  if (refused[0]) throw new Refusal(refused[0].code, refused[0].message);
  return entries[0]!;
}

/** Deletes a mailbox's whole pending queue, and returns how many entries that was. */
export async function deleteAllEntries(ctx: Context, input: z.input<typeof wholeQueue>): Promise<{ deleted: number }> {
  authorise(ctx, "mail.work");
  const { mailbox, upTo } = parseInput(wholeQueue, input);
  const pending = { mailboxId: (await requireMailbox(ctx.db, mailbox)).id, completedAt: null };
  const last = upTo ?? (await ctx.db.entry.aggregate({ where: pending, _max: { number: true } }))._max.number ?? 0;
  for (let deleted = 0; ;) {
    const where = { ...pending, number: { lte: last } };
    const batch = await ctx.db.entry.findMany({ where, select: { number: true }, take: MAX_SELECTED });
    if (batch.length === 0) return { deleted };
    const numbers = batch.map(({ number }) => number);
    deleted += (await transact(ctx, (work) => moveEntries(work, numbers, TRANSITIONS.delete))).length;
  }
}
