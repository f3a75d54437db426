import type { Context } from "@/lib/platform/context";
import type { Entry } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { wallClock } from "@/lib/platform/time";
import { collect, readContent } from "../store/read-content";
import type { Cargo } from "./cargo";

const HEAD_BYTES = 16 * 1024;

/** `filename` is the one that the entry's download has. */
export async function loadCargo(ctx: Context, entry: Entry, filename: string): Promise<Cargo> {
  const { number, name, reference, source, destination } = entry;
  const { contentId, channel, interchanges, ...whole } = await ctx.db.file.findUniqueOrThrow({
    where: { id: entry.fileId! },
    select: {
      contentId: true,
      channel: true,
      format: true,
      messageTypes: true,
      interchanges: { where: { position: entry.interchange ?? -1 }, select: { format: true, messageTypes: true } },
    },
  });
  const start = Number(entry.start);
  const head = await collect(
    readContent(ctx, contentId, { start, end: start + Math.min(HEAD_BYTES, Number(entry.size)) }),
  );
  const arrived = wallClock(entry.createdAt, (await readSettings(ctx)).timeZone);
  const labels = { number, filename, name, reference, source, destination };
  return { ...labels, ...(interchanges[0] ?? whole), arrived, notice: channel === "hub", head };
}
