import type { EntryView } from "@/lib/mail/queues/entry-view";
import { formatCount } from "@/lib/platform/words";
import { message, toMinute } from "../language/messages";
import type { Command } from "../language/parse-command";
import type { Sitting } from "../sitting";

export const MOST_LISTED = 2000;

/** An entry that staff have put on hold is not the terminal's to see or take. */
export const WAITING = { completedAt: null, state: "waiting" } as const;

/** The least widths of the five columns. The first and the last stand to the right. */
const WIDTHS = [6, 10, 5, 12, 17];

type Row = readonly string[];

function layOut(headings: readonly Row[], rows: Row[]): string[] {
  const widths = WIDTHS.map((least, at) => Math.max(least, ...rows.map((row) => row[at]!.length)));
  const rule = widths.map((width) => "=".repeat(width));
  const cell = (text: string, at: number, right: number[]): string =>
    right.includes(at) ? text.padStart(widths[at]!) : text.padEnd(widths[at]!);
  const line = (row: Row, right: number[]): string =>
    row
      .map((text, at) => cell(text, at, right))
      .join("  ")
      .trimEnd();
  return [...[...headings, rule].map((row) => line(row, [0])), ...rows.map((row) => line(row, [0, 4]))];
}

function firstRow({ number, name, reference, source, createdAt }: EntryView, zone: string): string[] {
  return [String(number), name, reference, source, toMinute(createdAt, zone)];
}

const QUEUES = {
  pending: {
    title: "Transmission Queue",
    where: WAITING,
    order: "asc",
    shown: "oldest",
    headings: [["Entry", "Filename", "ACR", "Source", "Creation Date"]],
    rows: (entry: EntryView, zone: string) => [firstRow(entry, zone)],
  },
  done: {
    title: "Activity Log Queue",
    where: { completedAt: { not: null } },
    order: "desc",
    shown: "newest",
    headings: [
      ["Entry", "Filename/", "ACR", "Source/", "Creation Date/"],
      ["", "Type", "", "Destination", "Completion Date"],
    ],
    rows: (entry: EntryView, zone: string) => [
      firstRow(entry, zone),
      ["", entry.status, "", entry.destination, toMinute(entry.completedAt!, zone)],
    ],
  },
} as const;

export async function showActivity(sitting: Sitting, { qualifiers }: Command): Promise<void> {
  const { title, where, order, shown, headings, rows } = QUEUES["DONE" in qualifiers ? "done" : "pending"];
  const orderBy = [{ completedAt: order }, { number: order }];
  const found = await sitting.requireSession().entries({ where, orderBy, take: MOST_LISTED + 1 });
  const entries = found.slice(0, MOST_LISTED);
  if (order === "desc") entries.reverse();

  const heading = [`ELIT Async ${title} on NE4, ${toMinute(sitting.hub.clock.now(), sitting.zone)}`, ""];
  if (entries.length === 0) return sitting.say([...heading, message("NOENT"), ""]);
  sitting.say([
    ...heading,
    ...layOut(
      headings,
      entries.flatMap((entry) => rows(entry, sitting.zone)),
    ),
    "",
    message("TOTENT", entries.length === 1 ? "1 entry" : `${entries.length} entries`),
    ...(found.length > MOST_LISTED ? [message("MOREENT", `${shown} ${formatCount(MOST_LISTED)}`)] : []),
    "",
  ]);
}
