import { createHash } from "node:crypto";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { looksZipped, withEditeurStatus } from "@/lib/mail/conventions/editeur";
import { unzipOne } from "@/lib/mail/conventions/one-file-zip";
import { sendFile } from "@/lib/mail/intake/send-file";
import { collect } from "@/lib/mail/store/read-content";
import { isRefusal, messageOf } from "@/lib/platform/errors";
import type { PulledFile } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { formatCount, formatSize } from "@/lib/platform/words";
import { Fault, isFault } from "../faults";
import type { Run } from "../transfers/run";
import type { Connection } from "../transports/connect-site";
import { pathOf, type StatedFile, type Transport } from "../transports/transport";
import type { Plan, Wanted } from "./plan";
import { Spool } from "./spool";

export const isSameFile = (a: { size?: number | bigint; modified?: Date | null }, b: typeof a): boolean =>
  String(a.size) === String(b.size) && a.modified?.getTime() === b.modified?.getTime();

/** Two logins may each have a file of one name. */
export const placeOf = ({ call }: Connection, file: Wanted): string =>
  `${call.user}:${pathOf(call.folder, file.folder, file.readyName ?? file.name)}`;

async function fetch(run: Run, transport: Transport, path: string, file: StatedFile, spool: Spool): Promise<void> {
  run.progress = { name: file.name, size: file.size, moved: spool.size };
  if (spool.size > 0) run.log.note(`Resuming after ${formatCount(spool.size)} of ${formatCount(file.size)} bytes`);
  const growing = new Fault("passing", `${path} changed as it was being read, so it is left until it is whole.`);
  const from = spool.size;
  if (from < file.size) {
    await transport
      .read(path, from, async (given) => {
        if (spool.size + given.length > file.size) throw growing;
        for await (const piece of run.meter([given])) await spool.write(piece);
      })
      .catch(async (error: unknown) => {
        if (from > 0 && isFault(error) && error.severity === "lasting") {
          run.log.note("The server does not resume downloads, so this one starts again");
          return spool.clear().then(() => fetch(run, transport, path, file, spool));
        }
        if (run.interruption !== "disowned") await spool.save();
        throw error;
      });
  }
  if (spool.size < file.size) {
    await spool.save();
    throw new Fault(
      "passing",
      `${path} has ${formatCount(file.size)} bytes, but only ${formatCount(spool.size)} came.`,
    );
  }
  // A server that takes a download for the pickup no longer shows the file.
  if (!isSameFile((await transport.stat(path)) ?? file, file)) throw growing;
}

/** `sendFile` takes any fault of its stream for a broken line, so this keeps the true one. */
async function store(
  run: Run,
  plan: Plan,
  wanted: Wanted,
  spool: Spool,
  zipped: boolean,
  memory: Memory,
): Promise<void> {
  const { ctx, link, transfer } = run;
  const name = wanted.readyName ?? wanted.name;
  const gzipped = wanted.packing === "gzip";
  let damage: unknown;
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      if (zipped) yield* unzipOne(spool);
      else yield* gzipped ? pipeline(Readable.from(spool.read()), createGunzip(), () => undefined) : spool.read();
    } catch (error) {
      throw (damage = error);
    }
  }
  const filename = zipped ? withEditeurStatus(name, "C") : gzipped ? name.replace(/\.gz$/i, "") : name;
  const sending = { ...plan.sending, ...wanted.sending, filename, channel: "pull", bytes: bytes() } as const;
  const { fileId, held } = await sendFile(ctx, {
    ...sending,
    async alongside({ db }, receipt) {
      // Had another process taken this transfer over, it would be storing the same file.
      const { count } = await db.transfer.updateMany({
        where: { id: transfer.id, owner: transfer.owner },
        data: { checkpoint: {} },
      });
      if (count === 0) throw new Fault("passing", "Another process took it over.");
      await db.pulledFile.updateMany({ where: { linkId: link.id, place: memory.place }, data: { place: null } });
      await db.pulledFile.create({
        data: { ...memory, name, linkId: link.id, transferId: transfer.id, fileId: receipt.fileId },
      });
    },
  }).catch((error: unknown) => {
    if (!isRefusal(error) || error.httpStatus >= 500 || (damage && !zipped && !gzipped)) throw damage ?? error;
    const why = gzipped && damage ? `It cannot be unpacked as gzip: ${messageOf(damage)}.` : messageOf(damage ?? error);
    throw new Fault("lasting", `${name} was left on the server. ${why}`);
  });
  run.log.note(`Stored ${name} as file ${fileId}${held[0] ? `, which is held. ${held[0].reason}` : ""}`);
}

type Memory = Pick<PulledFile, "sha256" | "modified"> & { place: string; size: number };

/**
 * Fetches one file, stores it, and only then clears it from the server. One that an earlier attempt stored is known
 * by its content, never by its name alone.
 */
export async function takeFile(
  run: Run,
  connection: Connection,
  plan: Plan,
  wanted: Wanted,
  known?: PulledFile,
): Promise<void> {
  const { ctx, link, log, transfer } = run;
  const { transport, site } = connection;
  const [path, place] = [pathOf(wanted.folder, wanted.name), placeOf(connection, wanted)];
  const unchanged = (file: Wanted | StatedFile): boolean => !plan.clear && !!known?.modified && isSameFile(known, file);
  if (unchanged(wanted)) return;
  const file = await transport.stat(path);
  if (!file || unchanged(file)) return;
  if (file.size === 0) {
    if (link.options.empty === "error") throw new Fault("lasting", `${path} is empty.`);
    return log.note(`${path} is empty, and is left in case it is about to be written`);
  }
  const limit = (await readSettings(ctx)).maxFileMiB * 1024 * 1024;
  if (file.size > limit) throw new Fault("lasting", `${path} is larger than the limit of ${formatSize(limit)}.`);

  const spool = new Spool(ctx.db, transfer.id);
  const version = `${site.id} ${place} ${file.size} ${file.modified?.getTime()}`;
  if ((transfer.checkpoint as { version?: string } | null)?.version === version) await spool.recover();
  else await spool.clear();
  await run.checkpoint((transfer.checkpoint = { version }));
  await log.step(`Read ${file.name}`, () => fetch(run, transport, path, file, spool));

  const hash = createHash("sha256");
  for await (const piece of spool.read()) hash.update(piece);
  const memory = { place, size: file.size, modified: file.modified ?? null, sha256: hash.digest("hex") };
  const repeat = known?.sha256 === memory.sha256 && (!plan.clear || isSameFile(known, file));
  const { packing } = wanted;
  const zipped = packing === "zip" || (packing === "zip if it is one" && looksZipped(await collect(spool.read(0, 4))));
  const remembered = { linkId: link.id, place };
  if (repeat) {
    log.note(`${path} was stored before, as file ${known.fileId}`);
    await ctx.db.pulledFile.updateMany({ where: remembered, data: { modified: memory.modified } });
  } else await log.step("Store", () => store(run, plan, wanted, spool, zipped, memory));
  if (plan.clear) {
    await log.step("Clear", () => plan.clear!(transport, { ...wanted, zipped }));
    await ctx.db.pulledFile.updateMany({ where: remembered, data: { place: null } });
  }
}
