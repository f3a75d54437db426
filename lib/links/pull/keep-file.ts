import { createHash } from "node:crypto";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { looksZipped, withEditeurStatus } from "@/lib/mail/conventions/editeur";
import { unzipOne } from "@/lib/mail/conventions/one-file-zip";
import { sendFile } from "@/lib/mail/intake/send-file";
import { collect } from "@/lib/mail/store/read-content";
import type { Work } from "@/lib/platform/context";
import { transactQuietly } from "@/lib/platform/database/transact";
import { isRefusal, messageOf } from "@/lib/platform/errors";
import type { PulledFile } from "@/lib/platform/generated/client";
import { Fault } from "../faults";
import type { Run } from "../transfers/run";
import { isSameFile, type Plan, type Wanted } from "./plan";
import { type Spool, takenOver } from "./spool";

/**
 * Drops every copy that the link's pulls have fetched from this place. One that another pull still held would, once
 * the file was cleared from the server, be rescued as if it had never been stored.
 */
async function dropSpools({ db }: Work, { link, transfer }: Run, place: string): Promise<void> {
  // Had another process taken this transfer over, it would be storing the same file.
  const { count } = await db.transfer.updateMany({
    where: { id: transfer.id, owner: transfer.owner },
    data: { checkpoint: {} },
  });
  if (count === 0) throw takenOver();
  await db.$executeRaw`
    DELETE FROM transfer_piece WHERE transfer_id = ${transfer.id}
      OR (SELECT link_id = ${link.id} AND checkpoint ->> 'place' = ${place} FROM transfer WHERE id = transfer_id)`;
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
    async alongside(work, receipt) {
      const { db } = work;
      await dropSpools(work, run, memory.place);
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

/** Stores what the spool holds, unless that is the `known` file again. Says whether it is a zip. */
export async function keepFile(
  run: Run,
  plan: Plan,
  wanted: Wanted,
  spool: Spool,
  file: Omit<Memory, "sha256">,
  known?: PulledFile | null,
): Promise<boolean> {
  const hash = createHash("sha256");
  for await (const piece of spool.read()) hash.update(piece);
  const memory = { ...file, sha256: hash.digest("hex") };
  const { packing } = wanted;
  const zipped = packing === "zip" || (packing === "zip if it is one" && looksZipped(await collect(spool.read(0, 4))));
  if (known?.sha256 !== memory.sha256 || (plan.clear && !isSameFile(known, file))) {
    await run.log.step("Store", () => store(run, plan, wanted, spool, zipped, memory));
    return zipped;
  }
  run.log.note(`${wanted.name} was stored before, as file ${known.fileId}`);
  await transactQuietly(run.ctx, async (work) => {
    await dropSpools(work, run, file.place);
    await work.db.pulledFile.update({ where: { id: known.id }, data: { modified: file.modified } });
  });
  return zipped;
}
