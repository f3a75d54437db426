import type { Entry } from "@/lib/platform/generated/client";
import { DAY } from "@/lib/platform/time";
import { formatCount } from "@/lib/platform/words";
import type { Handover } from "../carrier";
import { Fault, isFault } from "../faults";
import type { Run } from "../transfers/run";
import { pathOf, type Transport } from "../transports/transport";
import { type Pack, packEntry } from "./pack";

/** Written before each step that the partner's server would remember. */
interface Checkpoint {
  siteId: number;
  temporary: string;
  final: string;
  sha256: string;
  /** When the rename was about to be asked for. From then until its answer, no one knows if the partner has the file. */
  renamingAt?: string;
}

const UNSURE = "Ask the partner whether it arrived. Then confirm the entry's pickup, or resend it.";

/** The server answered, and the answer was no. A line that broke leaves the matter open. */
const isRefused = (error: unknown): error is Fault =>
  isFault(error) && (error.details.reply !== undefined || error.severity !== "passing");

/** Sees through the rename that an earlier attempt asked for, and says if it could. The partner may have taken the file since. */
async function wasRenamed(run: Run, left: Checkpoint): Promise<boolean> {
  if (!run.link.sites.some(({ id }) => id === left.siteId)) {
    throw new Fault("lasting", `It broke off as it was being renamed, at a site that has changed since. ${UNSURE}`);
  }
  const { transport } = await run.line.open(run, { siteId: left.siteId });
  return run.log.step("Check the last attempt", async () => {
    const look = (): ReturnType<Transport["stat"]> => transport.stat(left.temporary);
    if (await transport.stat(left.final)) return !(await look());
    if (((await look()) ?? run.progress).size !== run.progress.size) return false;
    // The earlier rename may still be under way, but only one can succeed. That holds on a server that hides its files too.
    const refusal = await transport.rename(left.temporary, left.final).then(
      () => undefined,
      (error: unknown) => (isRefused(error) ? error : Promise.reject(error)),
    );
    if (!refusal) return true;
    if (await look()) return false;
    if (refusal.severity !== "lasting") throw refusal;
    if (run.ctx.clock.now().getTime() - Date.parse(left.renamingAt!) < DAY) return true;
    const why = "It broke off as it was being renamed, so long ago that the partner may have cleared it away.";
    throw new Fault("lasting", `${why} ${UNSURE}`);
  });
}

async function checkWayIsClear(transport: Transport, { needs, replaces, name }: Pack, final: string): Promise<void> {
  if (needs && !(await transport.stat(pathOf(needs.folder, needs.name)))) throw new Fault("lasting", needs.otherwise);
  if (replaces || !(await transport.stat(final))) return;
  throw new Fault(
    "passing",
    `The partner has yet to collect an earlier file named ${name}, which must not be overwritten.`,
  );
}

async function upload(run: Run, transport: Transport, pack: Pack, temporary: string, from: number): Promise<void> {
  run.progress.moved = from;
  if (from > 0) run.log.note(`Resuming after ${formatCount(from)} of ${formatCount(pack.size)} bytes`);
  if (from === pack.size) return;
  await transport.write(temporary, from, run.meter(pack.read(from))).catch((error: unknown) => {
    if (from === 0 || !isRefused(error) || error.severity !== "lasting") throw error;
    run.log.note("The server does not resume uploads, so this one starts again");
    return upload(run, transport, pack, temporary, 0);
  });
}

async function verifySize(run: Run, transport: Transport, { size }: Pack, at: Checkpoint): Promise<void> {
  const found = await transport.stat(at.temporary);
  if (!found) return run.log.note("The server does not show the file, so its size cannot be checked");
  if (found.size === size) return;
  await run.checkpoint({});
  throw new Fault("passing", `${formatCount(size)} bytes were sent, but the server has ${formatCount(found.size)}.`);
}

/** A worker that was taken for dead would remove its successor's file, so the checkpoint first proves that it is the owner. */
async function removeAsOwner(run: Run, transport: Transport, path: string, checkpoint: object): Promise<void> {
  await run.checkpoint(checkpoint);
  await transport.remove(path);
}

async function publish(run: Run, transport: Transport, pack: Pack, at: Checkpoint): Promise<void> {
  if (pack.replaces && (await transport.stat(at.final))) await removeAsOwner(run, transport, at.final, at);
  await run.checkpoint({ ...at, renamingAt: run.ctx.clock.now().toISOString() });
  await transport.rename(at.temporary, at.final).catch(async (error: unknown) => {
    if (isRefused(error)) await run.checkpoint(at);
    throw error;
  });
}

/** Writes under a temporary name, checks the size, and renames. Whatever breaks, the partner gets the file whole and once. */
export async function pushFile(run: Run, entry: Entry): Promise<Handover> {
  const { log } = run;
  const left = (run.transfer.checkpoint ?? {}) as Partial<Checkpoint>;
  if (left.renamingAt && (await wasRenamed(run, left as Checkpoint))) {
    log.note("The file is in place, so it is not sent again");
    return { state: "done" };
  }
  if (left.renamingAt) await run.checkpoint({ ...left, renamingAt: undefined });

  const pack = await log.step("Prepare", () => packEntry(run, entry));
  if ("problem" in pack) {
    if (pack.aside) return { state: "skipped", note: pack.problem };
    throw new Fault("lasting", pack.problem);
  }
  run.progress = { ...run.progress, name: pack.name, size: pack.size };
  const { transport, site } = await run.line.open(run);
  const [temporary, final] = [pathOf(pack.folder, pack.temporary), pathOf(pack.folder, pack.name)];
  const at: Checkpoint = { siteId: site.id, temporary, final, sha256: pack.sha256 };

  const from = await log.step("Check", async () => {
    await checkWayIsClear(transport, pack, final);
    const ours = left.siteId === site.id && left.temporary === temporary && left.sha256 === pack.sha256;
    const begun = (await transport.stat(temporary))?.size;
    if (ours && (begun ?? 0) <= pack.size) return begun ?? 0;
    // Someone else's bytes must be gone before the checkpoint claims the name.
    if (begun) await removeAsOwner(run, transport, temporary, {});
    await run.checkpoint(at);
    return 0;
  });
  await log.step("Write", () => upload(run, transport, pack, temporary, from));
  await log.step("Verify", () => verifySize(run, transport, pack, at));
  await log.step("Rename", () => publish(run, transport, pack, at));
  return { state: "done" };
}
