import type { Cargo } from "@/lib/mail/conventions/cargo";
import { loadCargo } from "@/lib/mail/conventions/load-cargo";
import { DEFAULT_TEMPLATE, nameFrom } from "@/lib/mail/conventions/template";
import type { ShownFile } from "@/lib/platform/generated/client";
import { MAX_LISTED, type Parcel, type Pickups } from "../pickups";
import { noSuchFile, type Visit } from "../view";

/** Naming an entry reads its first bytes, so one look names only the oldest so many. */
const NAMED_AT_ONCE = 500;
const MAX_NAMESAKES = 20;

export type Spot = Pick<ShownFile, "folder" | "name" | "kept">;

export interface Shown extends Spot {
  parcel: Parcel;
}

export interface Naming {
  /** Names that were given under another scheme do not count. */
  scheme: string;
  place(cargo: Cargo): Spot;
}

/** For an entry that its convention has no place for. */
export function setAside(cargo: Cargo, folder: string): Spot {
  return { folder, name: nameFrom(DEFAULT_TEMPLATE, cargo), kept: false };
}

export const isThere = ({ parcel, kept }: Shown): boolean => kept || parcel.state === "waiting";

/** A mailbox's entries under a convention's names. Each is named when it is first seen, and keeps its name. */
export class Shelf {
  constructor(
    private readonly visit: Visit,
    private readonly pickups: Pickups,
    private readonly naming: Naming,
  ) {}

  /** Of entries with one name the oldest that waits is shown, and the next when that has gone. */
  async list(folder: string): Promise<Shown[]> {
    await this.stock();
    const first = new Map<string, Shown>();
    for (const shown of await this.look(folder, null)) if (!first.has(shown.name)) first.set(shown.name, shown);
    return [...first.values()];
  }

  /** The entries that have or had the name: those that wait, oldest first, and then those picked up, newest first. */
  async named(folder: string, name: string): Promise<Shown[]> {
    const known = await this.look(folder, name);
    if (known[0]?.parcel.state === "waiting") return known;
    return (await this.stock()) ? this.look(folder, name) : known;
  }

  /** Of two who change one name, only the first does. */
  async relabel({ parcel: { number }, name }: Shown, data: Partial<Spot>): Promise<void> {
    const { ctx, mailbox } = this.visit.session;
    const where = { mailboxId: mailbox.id, scheme: this.naming.scheme, number, name };
    if ((await ctx.db.shownFile.updateMany({ where, data })).count === 0) throw noSuchFile(name);
  }

  /** The session has the last word on which entries are in reach. */
  private async look(folder: string, name: string | null): Promise<Shown[]> {
    const { ctx, mailbox } = this.visit.session;
    const rows = await ctx.db.$queryRaw<(Spot & { number: number })[]>`
      SELECT number, folder, shown.name, kept FROM shown_file shown JOIN entry USING (number)
      WHERE shown.mailbox_id = ${mailbox.id} AND scheme = ${this.naming.scheme} AND folder = ${folder}
        AND (${name}::text IS NULL OR shown.name = ${name})
        AND (state = 'waiting' OR state = 'picked_up' AND (kept OR ${name}::text IS NOT NULL))
      ORDER BY CASE WHEN state = 'waiting' THEN number END NULLS LAST, number DESC LIMIT ${name === null ? MAX_LISTED : MAX_NAMESAKES}`;
    const parcels = await this.parcels(rows);
    return rows.flatMap(({ number, ...spot }) =>
      parcels.has(number) ? { ...spot, parcel: parcels.get(number)! } : [],
    );
  }

  /** Names the waiting entries that have no name yet, and says whether there were any. */
  private async stock(): Promise<boolean> {
    const { ctx, mailbox } = this.visit.session;
    const { scheme, place } = this.naming;
    const fresh = await ctx.db.$queryRaw<{ number: number }[]>`
      SELECT number FROM entry
      WHERE mailbox_id IN (SELECT id FROM mailbox WHERE ${mailbox.id} IN (id, switcher_id))
        AND completed_at IS NULL AND state = 'waiting' AND NOT EXISTS (SELECT FROM shown_file shown
          WHERE shown.mailbox_id = ${mailbox.id} AND scheme = ${scheme} AND shown.number = entry.number)
      ORDER BY number LIMIT ${NAMED_AT_ONCE}`;
    if (fresh.length === 0) return false;
    const parcels = await this.parcels(fresh);
    const data: ShownFile[] = [];
    for (const entry of await ctx.db.entry.findMany({ where: { number: { in: [...parcels.keys()] } } })) {
      const { folder, name, kept } = place(await loadCargo(ctx, entry, parcels.get(entry.number)!.filename));
      data.push({ mailboxId: mailbox.id, scheme, number: entry.number, folder, name, kept });
    }
    await ctx.db.shownFile.createMany({ data: data.sort((a, b) => a.number - b.number), skipDuplicates: true });
    return true;
  }

  private async parcels(rows: { number: number }[]): Promise<Map<number, Parcel>> {
    const where = { number: { in: rows.map(({ number }) => number) } };
    const found = rows.length === 0 ? [] : await this.pickups.find({ where, take: rows.length });
    return new Map(found.map((parcel) => [parcel.number, parcel]));
  }
}
