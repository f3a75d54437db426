import type { PulledFile } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { formatCount, formatSize } from "@/lib/platform/words";
import { Fault, isFault } from "../faults";
import type { Run } from "../transfers/run";
import type { Connection } from "../transports/connect-site";
import { pathOf, type StatedFile, type Transport } from "../transports/transport";
import { keepFile } from "./keep-file";
import { isSameFile, type Plan, type Wanted } from "./plan";
import { Spool } from "./spool";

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
        // Some servers take the next command for the pickup, so it must all be safe before that is sent.
        if (spool.size === file.size) await spool.save();
      })
      .catch(async (error: unknown) => {
        if (from > 0 && isFault(error) && error.severity === "lasting") {
          run.log.note("The server does not resume downloads, so this one starts again");
          return spool.clear().then(() => fetch(run, transport, path, file, spool));
        }
        if (error === growing) await spool.clear();
        else if (run.interruption !== "disowned") await spool.save();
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
  if (!isSameFile((await transport.stat(path)) ?? file, file)) await spool.clear().then(() => Promise.reject(growing));
}

/** What the spool holds. */
interface Checkpoint {
  version: string;
  wanted: Omit<Wanted, "modified">;
  place: string;
  size: number;
  modified?: number;
}

/**
 * Stores each file that an earlier attempt fetched whole, if the server has since taken that for its pickup. The
 * attempt may have been another pull's, which has given up. A trigger file's pull has terms of its own, and stands alone.
 */
export async function rescueFiles(run: Run, { transport }: Connection, plan: Plan): Promise<void> {
  const { ctx, link, log, transfer } = run;
  const spooled = await ctx.db.transferPiece.findMany({ where: { start: 0 }, select: { transferId: true } });
  const where = {
    id: { in: spooled.map((piece) => piece.transferId) },
    linkId: link.id,
    entryNumber: transfer.entryNumber,
  };
  // Keeping a file wipes this pull's own checkpoint, so its own file comes first.
  const pulls = await ctx.db.transfer.findMany({ where, orderBy: { id: "asc" } });
  for (const pull of pulls.toSorted((a, b) => Number(b.id === transfer.id) - Number(a.id === transfer.id))) {
    const { wanted, place, size, modified } = (pull.checkpoint ?? {}) as unknown as Checkpoint;
    const spool = new Spool(ctx.db, pull);
    await spool.recover();
    if (spool.size !== size || (await transport.stat(pathOf(wanted.folder, wanted.name)))) continue;
    log.note(`${wanted.name} has gone from the server, but all of it was fetched`);
    const known = await ctx.db.pulledFile.findFirst({ where: { linkId: link.id, place } });
    const file = { place, size, modified: modified ? new Date(modified) : null };
    await keepFile(run, plan, wanted, spool, file, known).catch((error: unknown) => {
      // The pull that fetched a damaged file has told of it already.
      if (pull.id === transfer.id || !isFault(error) || error.severity !== "lasting") throw error;
    });
    transfer.checkpoint = {};
  }
}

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

  const spool = new Spool(ctx.db, transfer);
  const [{ size }, modified] = [file, file.modified?.getTime()];
  const version = `${site.id} ${place} ${size} ${modified}`;
  if ((transfer.checkpoint as Partial<Checkpoint> | null)?.version === version) await spool.recover();
  else await spool.clear();
  transfer.checkpoint = { version };
  await run.checkpoint({ version, wanted, place, size, modified } satisfies Checkpoint);
  await log.step(`Read ${file.name}`, () => fetch(run, transport, path, file, spool));
  const zipped = await keepFile(run, plan, wanted, spool, { place, size, modified: file.modified ?? null }, known);
  if (plan.clear) {
    await log.step("Clear", () => plan.clear!(transport, { ...wanted, zipped }));
    // A successor that has fetched the file again still needs the memory of it.
    await ctx.db.$executeRaw`
      UPDATE pulled_file SET place = NULL WHERE link_id = ${link.id} AND place = ${place}
        AND EXISTS (SELECT FROM transfer WHERE id = ${transfer.id} AND owner = ${transfer.owner} FOR SHARE)`;
  }
}
