import { inLinesOf, isEbcdicPage, withCrLf } from "@/lib/formats";
import { loadForms } from "@/lib/mail/delivery/load-forms";
import { filenameOf } from "@/lib/mail/delivery/shape-entries";
import { safeFilename } from "@/lib/mail/files/download";
import { zipOf } from "@/lib/mail/files/zip";
import { beginPickups, logBrokenPickup, type Pickup, preparePickups } from "@/lib/mail/queues/download-entries";
import { skipping } from "@/lib/mail/store/read-content";
import { AS_SENT, type DeliveryForm } from "@/lib/partners/delivery-form";
import { isRefusal } from "@/lib/platform/errors";
import { MAX_ID } from "@/lib/platform/fields";
import type { Prisma } from "@/lib/platform/generated/client";
import type { CarryingEntry, EntryQuery } from "../mailbox-session";
import type { Item, Reading, Visit } from "./view";

/** A listing has the oldest so many. The rest show as those are fetched. */
export const MAX_LISTED = 5000;

export interface Parcel extends CarryingEntry {
  /** What its download is called. */
  filename: string;
  form: DeliveryForm;
}

/** What one transfer asks for, on top of the mailbox's delivery form. */
export interface Manner {
  ascii?: boolean;
  /** Cut it into lines of this length. */
  chunk?: number;
  /** Send it as a zip, in which it has this name. */
  zipAs?: string;
  /** Fetching it does not confirm its pickup. */
  leaves?: boolean;
}

export function itemOf(parcel: Parcel, name: string): Item {
  const { state, size, createdAt, source } = parcel;
  return {
    name,
    kind: state === "waiting" ? "waiting" : "gone",
    size,
    modified: createdAt,
    source,
    label: parcel.name,
  };
}

/** In FTP's ASCII type, EBCDIC is translated and lines end with CR LF. What is not text is left alone. */
function termsOf({ file, form }: Parcel, ascii = false): { overrides?: Partial<DeliveryForm>; crlf: boolean } {
  const isText = ascii && file.format !== "binary" && !form.zip;
  if (isText && !form.charset && isEbcdicPage(file.encoding))
    return { overrides: { charset: "windows-1252" }, crlf: true };
  return { crlf: isText && /^(ascii|utf-[78]|iso-|windows-)/.test(form.charset || file.encoding) };
}

/** The fetching side of any view: finds entries, reads them, and confirms their pickup. */
export class Pickups {
  /** Clients ask the size or time of what they have just fetched. */
  private readonly fetched = new Set<number>();

  constructor(
    protected readonly visit: Visit,
    /** What the view's convention demands, whatever the delivery form says. */
    private readonly overrides?: Partial<DeliveryForm>,
  ) {}

  async find(query: EntryQuery): Promise<Parcel[]> {
    const { session } = this.visit;
    const entries = await session.entriesInReach(query);
    if (entries.length === 0) return [];
    const forms = await loadForms(
      session.ctx.db,
      entries.map(({ destination }) => destination),
    );
    return entries.map((entry) => {
      const form = { ...(forms.get(entry.destination) ?? AS_SENT), ...this.overrides };
      const zipped = form.zip && entry.file.format !== "binary" ? ".zip" : "";
      return { ...entry, form, filename: safeFilename(filenameOf(entry, entry.file.filename)) + zipped };
    });
  }

  /** Oldest first. */
  waiting(where: Prisma.EntryWhereInput = {}): Promise<Parcel[]> {
    return this.find({ where: { AND: [{ completedAt: null, state: "waiting" }, where] }, take: MAX_LISTED });
  }

  /** Those of the numbers that are waiting or have been picked up. */
  async numbered(numbers: number[]): Promise<Parcel[]> {
    const possible = numbers.filter((number) => number > 0 && number <= MAX_ID);
    if (possible.length === 0) return [];
    return this.find({ where: { number: { in: possible }, state: { in: ["waiting", "picked_up"] } }, take: 20 });
  }

  /** Whether it is still waiting, or was until this connection fetched it. */
  isInSight({ state, number }: Parcel): boolean {
    return state === "waiting" || this.fetched.has(number);
  }

  async stat(parcel: Parcel, name: string, manner: Manner): Promise<Item> {
    const shape = await this.shape(preparePickups, parcel, manner);
    let size = shape.size ?? 0;
    if (shape.size === undefined) for await (const piece of shape.from(0)) size += piece.length;
    return { ...itemOf(parcel, name), size };
  }

  async read(parcel: Parcel, name: string, manner: Manner): Promise<Reading> {
    const { connection, session } = this.visit;
    const { entry, size, from } = await this.shape(beginPickups, parcel, manner);
    const { number, fileId, state } = entry;
    connection.note(`Began to fetch entry ${number}.`, fileId);
    return {
      size,
      from: (offset) => connection.meter(from(offset), { direction: "out", name, size: size && size - offset }),
      wasBegunBefore: async () =>
        (await this.find({ where: { fileId, about: number, state: "pickup_failed" }, take: 1 })).length > 0,
      acknowledge: async () =>
        state !== "waiting" || manner.leaves ? "" : ((await this.confirm(parcel)) ?? `${name} Acked.`),
      async abandon() {
        if (state !== "waiting") return;
        connection.note(`The download of entry ${number} was not acknowledged, so it is still waiting.`);
        await logBrokenPickup(session.ctx, entry);
      },
    };
  }

  /** Ends the entry as picked up. If someone else has ended it first, it returns the sentence that says so. */
  async confirm({ number, destination, fileId }: Parcel): Promise<string | undefined> {
    const { connection, session } = this.visit;
    this.fetched.add(number);
    try {
      await (await session.switchTo(destination)).act("receive", number);
      return void connection.note(`Confirmed the pickup of entry ${number}.`, fileId);
    } catch (error) {
      if (isRefusal(error) && error.code === "conflict") return error.message;
      throw error;
    }
  }

  /** Scripts delete what they have fetched, and by then it has gone from the queue. */
  async remove({ number, destination, fileId, state }: Parcel): Promise<void> {
    const { connection, session } = this.visit;
    this.fetched.delete(number);
    if (state !== "waiting") return;
    await (await session.switchTo(destination)).act("delete", number);
    connection.note(`Deleted entry ${number} without fetching it.`, fileId);
  }

  private async shape(open: typeof beginPickups, parcel: Parcel, { ascii, chunk, zipAs }: Manner): Promise<Pickup> {
    const { overrides, crlf } = termsOf(parcel, ascii);
    const terms = overrides ? { ...this.overrides, ...overrides } : this.overrides;
    const pickup = (await open(this.visit.session.ctx, [parcel.number], terms))[0]!;
    if (!crlf && !chunk && !zipAs) return pickup;
    const bytes = (): AsyncIterable<Uint8Array> => {
      if (zipAs) return zipOf([{ ...pickup, filename: zipAs, modified: parcel.createdAt }]);
      return chunk ? inLinesOf(chunk, pickup.bytes) : withCrLf(pickup.bytes);
    };
    return { ...pickup, size: undefined, from: (at) => skipping(at, bytes()) };
  }
}
