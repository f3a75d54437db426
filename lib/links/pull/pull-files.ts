import { setTimeout as sleep } from "node:timers/promises";
import type { Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import type { Entry } from "@/lib/platform/generated/client";
import { counted } from "@/lib/platform/words";
import type { Handover } from "../carrier";
import { Fault, isFault } from "../faults";
import { cancelWhere } from "../transfers/queue-entries";
import type { Run } from "../transfers/run";
import { recordOnTransfers } from "../transfers/settle";
import type { Login } from "../transports/connect-site";
import { pathOf, type Transport } from "../transports/transport";
import { conventionPlan } from "./convention-plans";
import { isSameFile, type Plan, type Wanted } from "./plan";
import { placeOf, rescueFiles, takeFile } from "./take-file";
import { loadTrigger, triggerPlan } from "./trigger-plan";

/** Leaves out the files that are still changing. */
async function settled(run: Run, transport: Transport, files: Wanted[]): Promise<Wanted[]> {
  const look = ({ folder, name }: Wanted): ReturnType<Transport["stat"]> => transport.stat(pathOf(folder, name));
  const before = new Map<Wanted, object>();
  for (const file of files) before.set(file, (await look(file)) ?? {});
  await sleep(run.link.options.settleSeconds * 1000, undefined, { signal: run.signal });
  const steady: Wanted[] = [];
  for (const file of files) {
    if (isSameFile(before.get(file)!, (await look(file)) ?? {})) steady.push(file);
    else run.log.note(`${file.name} is still being written, and is left for the next pull`);
  }
  return steady;
}

/** A file that this pull did not finish with comes first, before another takes its place in the spool. */
function resumedFirst({ transfer }: Run, files: Wanted[]): Wanted[] {
  return files.toSorted((a, b) => Number(b.name === transfer.name) - Number(a.name === transfer.name));
}

/** Returns how many files this transfer has stored, in all its attempts. */
async function carryOut(run: Run, plan: Plan, login?: Login): Promise<number> {
  const { ctx, link, log, transfer } = run;
  const connection = await run.line.open(run, { login });
  await rescueFiles(run, connection, plan);
  let files = await log.step("List", () => plan.find(connection.transport));
  log.note(`Found ${counted(files.length, "file")}`);
  if (files.length > 0 && link.options.settleSeconds > 0) {
    files = await log.step("Settle", () => settled(run, connection.transport, files));
  }
  const places = files.map((file) => placeOf(connection, file));
  const rows = await ctx.db.pulledFile.findMany({ where: { linkId: link.id, place: { in: places } } });
  const known = new Map(rows.map((row) => [row.place, row]));

  const faults: Fault[] = [];
  for (const file of resumedFirst(run, files)) {
    try {
      await takeFile(run, connection, plan, file, known.get(placeOf(connection, file)));
    } catch (error) {
      if (!isFault(error) || error.severity !== "lasting" || link.stopOnError) throw error;
      log.note(error.message);
      faults.push(error);
    }
  }
  if (plan.finish) await log.step("Tidy", () => plan.finish!(connection.transport));
  const others = faults.length > 1 ? ` So did ${counted(faults.length - 1, "other file")}.` : "";
  if (faults[0]) throw new Fault("lasting", `One file failed. ${faults[0].message}${others}`);
  const count = await ctx.db.pulledFile.count({ where: { transferId: transfer.id } });
  if (count === 0 && plan.nothing) throw plan.nothing;
  return count;
}

const outcomeOf = (count: number): Handover => ({
  state: "done",
  note: count === 0 ? "There was nothing to collect." : `Collected ${counted(count, "file")}.`,
});

/** The login is the trigger file's, so its refusal says nothing against the link. */
async function pullByTrigger(run: Run, entry: Entry): Promise<Handover> {
  const trigger = await run.log.step("Read the trigger file", () => loadTrigger(run, entry));
  const tell = (action: string, summary: string, email?: string): Promise<void> =>
    transact(run.ctx, (work) => recordOnTransfers(work, [run.transfer], action, summary, { email }));
  try {
    const count = await carryOut(run, await triggerPlan(run, entry, trigger), trigger.login);
    if (count === 0) await tell("pull-empty", "Found nothing to collect in #", trigger.emptyMail);
    return outcomeOf(count);
  } catch (error) {
    if (!isFault(error) || run.interruption) throw error;
    const last = error.severity !== "passing" || run.transfer.tries >= run.link.options.tries;
    if (last || run.transfer.tries === 1)
      await tell("pull-problem", `Met a problem in #. ${error.message}`, trigger.failMail);
    throw error.severity === "stopping" ? new Fault("lasting", error.message) : error;
  }
}

export async function pullFiles(run: Run, trigger: Entry | null): Promise<Handover> {
  return trigger ? pullByTrigger(run, trigger) : outcomeOf(await carryOut(run, await conventionPlan(run)));
}

/** A pull that has ended speaks for those before it. A scheduled one that met nothing at all leaves no trace. */
export async function endPull(work: Work, id: number): Promise<void> {
  const { db } = work;
  const include = {
    pulled: { orderBy: { id: "desc" }, take: 2 },
    attempts: { select: { id: true }, take: 2 },
  } as const;
  const { linkId, state, entryNumber, askedBy, pulled, attempts } = await db.transfer.findUniqueOrThrow({
    where: { id },
    include,
  });
  if (state !== "done" && state !== "failed") return;
  if (entryNumber === null) {
    const earlier = { linkId, direction: "pull", entryNumber, state: "failed", id: { lt: id } } as const;
    await cancelWhere(work, earlier, "It gave up, and a later pull has taken its place.");
  }
  if (state === "failed") return;
  if (pulled.length === 0 && attempts.length === 1 && !askedBy && !entryNumber)
    return void (await db.transfer.delete({ where: { id } }));
  const size = (await db.pulledFile.aggregate({ where: { transferId: id }, _sum: { size: true } }))._sum.size;
  const name = pulled.length === 1 ? pulled[0]!.name : "";
  await db.transfer.update({ where: { id }, data: { name, size, moved: size ?? 0, pieces: { deleteMany: {} } } });
}
