import { Readable } from "node:stream";
import { ZipFile } from "yazl";
import { z } from "zod";
import { authorise, can } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import type { Entry } from "@/lib/platform/generated/client";
import { type Download, safeFilename } from "../files/download";
import { readContent } from "../store/read-content";
import { cannot } from "./act-on-entries";
import { noSuchEntry } from "./list-entries";
import { logAttempts, recordOnEntries } from "./move-entries";
import { byNumber, entryNumbers } from "./schemas";
import { isDownloadable } from "./states";

interface Pickup extends Required<Download> {
  entry: Entry;
}

function filenameOf({ name, number, interchange }: Entry, original: string): string {
  if (original === "") return `${name}.${number}`;
  return interchange === null ? original : original.replace(/(\.\w+)?$/, `-${interchange + 1}$1`);
}

/** Begins a pickup of each entry. They stay pending: only a confirmation ends one. */
function begin(ctx: Context, numbers: number[]): Promise<Pickup[]> {
  return transact(ctx, async (work) => {
    const found = await work.db.entry.findMany({
      where: { number: { in: numbers } },
      include: { file: { select: { contentId: true, filename: true } } },
    });
    const pickups = numbers.map((number) => {
      const row = found.find((each) => each.number === number);
      if (!row) throw noSuchEntry(number);
      const { file, ...entry } = row;
      if (!file || !isDownloadable(entry.state)) throw cannot("download", entry);
      const [start, size] = [Number(entry.start), Number(entry.size)];
      const bytes = readContent(ctx, file.contentId, { start, end: start + size });
      return { entry, filename: safeFilename(filenameOf(entry, file.filename)), size, bytes };
    });
    await recordOnEntries(
      work,
      pickups.map(({ entry }) => entry),
      "downloaded",
      () => "Downloaded #",
    );
    return pickups;
  });
}

/** A download that breaks off is logged, but does not count against the entry: only its receiver can abort it. */
async function* watch(ctx: Context, { entry, size, bytes }: Pickup): AsyncGenerator<Uint8Array> {
  let given = 0;
  try {
    for await (const piece of bytes) {
      given += piece.length;
      yield piece;
    }
  } finally {
    if (given < size) {
      await transact(ctx, async (work) => {
        await logAttempts(work, [entry], "pickup_failed");
        await recordOnEntries(work, [entry], "download-failed", () => "Broke off the download of #");
      });
    }
  }
}

export async function downloadEntry(ctx: Context, input: z.input<typeof byNumber>): Promise<Download> {
  authorise(ctx, "mail.read");
  const pickup = (await begin(ctx, [parseInput(byNumber, input).number]))[0]!;
  const isPickup = pickup.entry.state === "waiting" && can(ctx.actor, "mail.work");
  return { filename: pickup.filename, size: pickup.size, bytes: isPickup ? watch(ctx, pickup) : pickup.bytes };
}

const severalEntries = z.object({ numbers: entryNumbers });

/** One zip, streamed, with each entry under its number and name. */
export async function downloadEntries(ctx: Context, input: z.input<typeof severalEntries>): Promise<Download> {
  authorise(ctx, "mail.read");
  const pickups = await begin(ctx, parseInput(severalEntries, input).numbers);
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  zip.on("error", (error: Error) => output.destroy(error));
  for (const { entry, filename, size, bytes } of pickups) {
    zip.addReadStreamLazy(
      `${entry.number}-${filename}`,
      { size, mtime: entry.createdAt, compressionLevel: 1 },
      (give) =>
        give(
          null,
          Readable.from(bytes, { objectMode: false }).on("error", (error) => output.destroy(error)),
        ),
    );
  }
  zip.end();
  return { filename: `entries-${pickups[0]!.entry.number}-${pickups.at(-1)!.entry.number}.zip`, bytes: output };
}
