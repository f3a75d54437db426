import type { z } from "zod";
import { requireMailbox } from "@/lib/partners/directory";
import { confine, type Own } from "@/lib/platform/access/confine";
import type { Context, Database } from "@/lib/platform/context";
import { keysLike } from "@/lib/platform/database/by-digits";
import { wildcard } from "@/lib/platform/database/like";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Entry, Prisma } from "@/lib/platform/generated/client";
import { type Page, toPage } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { dayRange } from "@/lib/platform/time";
import { entryFor, inOwnMailboxes } from "../own/entries";
import { type EntryView, entryView } from "./entry-view";
import { byNumber, type EntryFilter, entryFilter } from "./schemas";

type Time = "completedAt" | "createdAt";

function cursorOf(entry: Entry, time: Time): string {
  const at = entry[time];
  return at ? `${entry.number}-${at.getTime()}` : `${entry.number}`;
}

function pastCursor(cursor: string, time: Time, direction: "asc" | "desc"): Prisma.EntryWhereInput {
  const [number, milliseconds] = cursor.split("-").map(Number);
  const [past, notBefore] = direction === "asc" ? ["gt", "gte"] : ["lt", "lte"];
  if (milliseconds === undefined) return { number: { [past]: number } };
  const at = new Date(milliseconds);
  return { [time]: { [notBefore]: at }, OR: [{ [time]: { [past]: at } }, { number: { [past]: number } }] };
}

async function byReference(db: Database, typed: string | undefined): Promise<Prisma.EntryWhereInput> {
  const reference = wildcard(typed);
  const column = { table: "entry", key: "number", name: "reference" };
  const numbers = reference && (await keysLike(db, column, reference.equals));
  return numbers ? { number: { in: numbers } } : { reference };
}

export async function listEntries(ctx: Context, input: EntryFilter): Promise<Page<EntryView>> {
  const own = await confine(ctx, "mailboxes.read");
  const { mailbox, queue, order, after, limit, ...filter } = parseInput(entryFilter, input);
  const direction = (order ?? (queue === "pending" ? "oldest" : "newest")) === "oldest" ? "asc" : "desc";
  // By completion, all that ended later would be passed over to reach a day long past.
  const time = queue === "done" && (filter.from || filter.to) ? "createdAt" : "completedAt";
  const entries = await ctx.db.entry.findMany({
    where: {
      ...(mailbox === undefined ? inOwnMailboxes(own) : { mailboxId: (await requireMailbox(ctx.db, mailbox, own)).id }),
      completedAt: queue === "pending" ? null : { not: null },
      state: filter.state,
      source: wildcard(filter.source),
      destination: wildcard(filter.destination),
      name: wildcard(filter.name),
      ...(await byReference(ctx.db, filter.reference)),
      createdAt: dayRange(filter.from, filter.to, (await readSettings(ctx)).timeZone),
      AND: after ? pastCursor(after, time, direction) : undefined,
    },
    orderBy: [{ [time]: direction }, { number: direction }],
    take: limit + 1,
  });
  return toPage(
    entries,
    limit,
    (entry) => cursorOf(entry, time),
    (entry) => entryView(entryFor(own, entry)),
  );
}

export function noSuchEntry(number: number): Refusal {
  return new Refusal("not_found", `There is no entry ${number}.`);
}

export async function requireEntry(db: Database, number: number, own?: Own): Promise<Entry> {
  const entry = await db.entry.findUnique({ where: { number, ...inOwnMailboxes(own) } });
  if (!entry) throw noSuchEntry(number);
  return entryFor(own, entry);
}

export async function getEntry(ctx: Context, input: z.input<typeof byNumber>): Promise<EntryView> {
  const own = await confine(ctx, "mailboxes.read");
  return entryView(await requireEntry(ctx.db, parseInput(byNumber, input).number, own));
}
