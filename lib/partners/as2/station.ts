import net from "node:net";
import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database, Hub } from "@/lib/platform/context";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { readSettings, readStored, writeStored } from "@/lib/platform/settings/settings";
import { changePartners } from "../change-partner";
import { HUB_CODE } from "../schemas";
import { type Station, stationSchema } from "./schemas";

export const AS2_PATH = "/as2";

const DEFAULT_STATION: Station = { id: HUB_CODE, url: "", maxMessageMiB: 100, warnDays: 30 };

/** The hub as an AS2 party. */
export function readStation(source: { db: Database }): Promise<Station> {
  return readStored(source, "as2", DEFAULT_STATION);
}

/** The largest file that a message may carry, in bytes. */
export async function readSizeLimit(source: { db: Database }): Promise<number> {
  const [{ maxMessageMiB }, { maxFileMiB }] = await Promise.all([readStation(source), readSettings(source)]);
  return Math.min(maxMessageMiB, maxFileMiB) * 1024 * 1024;
}

/** Where partners post messages and receipts: as it is set, or else the best that the server's settings tell. */
export async function stationUrl({ db, config }: Hub, station: Station): Promise<string> {
  if (station.url) return station.url;
  if (config.publicUrl) return config.publicUrl + AS2_PATH;
  const { publicHost } = await readStored({ db }, "guard", { publicHost: "" });
  const host = publicHost || (/^(0\.0\.0\.0|::)$/.test(config.host) ? "localhost" : config.host);
  const port = config.port || (await db.listenerPort.findFirst({ where: { name: "as2" } }))?.port;
  return `http://${net.isIPv6(host) ? `[${host}]` : host}:${port ?? 0}${AS2_PATH}`;
}

export async function getStation(ctx: Context): Promise<Station & { effectiveUrl: string }> {
  authorise(ctx, "partners.read");
  const station = await readStation(ctx);
  return { ...station, effectiveUrl: await stationUrl(ctx, station) };
}

/** Whatever is left out stays as it is. */
export async function changeStation(ctx: Context, input: Partial<z.input<typeof stationSchema>>): Promise<Station> {
  authorise(ctx, "settings.manage");
  return changePartners(ctx, async (work) => {
    const before = await readStation(work);
    const after = parseInput(stationSchema, { ...before, ...input });
    const holder = await work.db.as2Partner.findUnique({ where: { as2Id: after.id }, include: { mailbox: true } });
    if (holder) throw refuseField("conflict", "id", `The AS2 ID ${after.id} belongs to ${holder.mailbox.code}.`);
    await writeStored(work, "as2", after);
    const summary = "Changed the hub's AS2 settings";
    await record(work, { action: "settings.as2-changed", subject: "settings", summary, before, after });
    return after;
  });
}
