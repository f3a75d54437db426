import { type Own, personFor } from "@/lib/platform/access/confine";
import type { Database } from "@/lib/platform/context";
import type { Entry } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";
import { outcomeOf } from "../files/file-words";
import type { FileSummary } from "../files/list-files";
import { inOwnMailboxes } from "./entries";

/** As much of a file as is one partner's: all of one that it handed in, and otherwise what its entries carry. */
export interface Share {
  summary: FileSummary;
  handedIn: boolean;
  /** The interchanges, where it is not the whole file. */
  positions?: number[];
}

type Carrying = Pick<Entry, "interchange" | "size" | "errorCount">;

const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** A reload or a failed attempt carries the same interchange again. */
const onceEach = (entries: Carrying[]): Carrying[] => [...new Map(entries.map((e) => [e.interchange, e])).values()];

/** Newest first. A file of which it has no share is left out. */
export async function loadShares(db: Database, own: Own, ids: number[]): Promise<Share[]> {
  const fileId = { in: ids };
  const [files, entries, held] = await Promise.all([
    db.file.findMany({
      where: { id: fileId },
      omit: { bookmarks: true },
      include: { mailbox: { select: { code: true } } },
      orderBy: { id: "desc" },
    }),
    db.entry.findMany({
      where: { fileId, OR: [inOwnMailboxes(own), { file: inOwnMailboxes(own) }] },
      select: { fileId: true, interchange: true, size: true, errorCount: true, source: true, destination: true },
      orderBy: { number: "asc" },
    }),
    db.hold.groupBy({ by: "fileId", where: { fileId, state: "open" } }),
  ]);
  const split = distinct(entries.flatMap((entry) => (entry.interchange === null ? [] : [entry.fileId!])));
  const envelopes = await db.interchange.findMany({
    where: { fileId: { in: split } },
    select: { fileId: true, position: true, format: true, messageTypes: true },
    orderBy: { position: "asc" },
  });
  const [entriesOf, envelopesOf] = [groupBy(entries, (row) => row.fileId), groupBy(envelopes, (row) => row.fileId)];

  return files.flatMap((file): Share[] => {
    const { id, filename, channel, receivedAt } = file;
    const its = entriesOf.get(id) ?? [];
    const handedIn = own.mailboxIds.includes(file.mailboxId ?? 0);
    if (!handedIn && its.length === 0) return [];
    const common = {
      ...{ id, filename, channel, receivedAt },
      sentBy: personFor(own, file.sentBy),
      mailbox: file.mailbox && (handedIn ? file.mailbox.code : its[0]!.source),
      destinations: distinct(its.map(({ destination }) => destination)).sort(),
      outcome: outcomeOf(handedIn && held.some((row) => row.fileId === id), its.length > 0),
    };
    if (handedIn || its.some(({ interchange }) => interchange === null)) {
      const { sha256, format, messageTypes, errorCount, warningCount } = file;
      const whole = { sha256, format, messageTypes, errorCount, warningCount, size: Number(file.size) };
      return [{ summary: { ...common, ...whole }, handedIn }];
    }
    const parts = onceEach(its);
    const positions = new Set(parts.map(({ interchange }) => interchange!));
    const carried = envelopesOf.get(id)!.filter(({ position }) => positions.has(position));
    const part = {
      sha256: "",
      format: carried[0]!.format,
      messageTypes: distinct(carried.flatMap(({ messageTypes }) => messageTypes)),
      errorCount: sum(parts.map(({ errorCount }) => errorCount)),
      warningCount: 0,
      size: sum(parts.map(({ size }) => Number(size))),
    };
    return [{ summary: { ...common, ...part }, handedIn, positions: [...positions] }];
  });
}
