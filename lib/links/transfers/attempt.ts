import { asSystem, type Context, type Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { later } from "@/lib/platform/time";
import type { Handover } from "../carrier";
import { CARRIERS } from "../carriers";
import { runCommands } from "../commands";
import { stopLink } from "../control-link";
import { asFault, Fault } from "../faults";
import { loadLink } from "../load-link";
import { endPull, pullFiles } from "../pull/pull-files";
import type { Line } from "../transports/line";
import type { Claim } from "./claim";
import { cancelWhere, OVERTAKEN } from "./queue-entries";
import { type Interruption, Run } from "./run";
import { cancelTransfers, recordOnTransfers, settleTransfer } from "./settle";
import { backOff } from "./states";

const BEAT_MS = 700;

const INTERRUPTIONS: Record<Interruption, string> = {
  cancelled: "It was cancelled.",
  overtaken: OVERTAKEN,
  stopping: "Postroom was stopping.",
  disowned: "Another process took it over.",
};

async function carry(run: Run): Promise<Handover> {
  const { ctx, link, transfer } = run;
  const entry = transfer.entryNumber
    ? await ctx.db.entry.findUnique({ where: { number: transfer.entryNumber } })
    : null;
  if (entry && entry.state !== "waiting") run.interrupt("overtaken");
  run.signal.throwIfAborted();
  await runCommands(run, "before");
  const handover =
    transfer.direction === "push" ? await CARRIERS[link.kind].push(run, entry!) : await pullFiles(run, entry);
  if (handover.state === "skipped") return handover;
  // The file has moved, so a command that fails now must not make it move again.
  return runCommands(run, "after").then(
    () => handover,
    async (error: unknown) => {
      const { message } = asFault(error, ctx.log);
      run.log.note(message);
      await transact(ctx, (work) =>
        recordOnTransfers(work, [transfer], "command-failed", `Failed after #. ${message}`),
      );
      return { ...handover, note: `${handover.note ?? ""} ${message}`.trim() };
    },
  );
}

async function applyFault(work: Work, run: Run, fault: Fault): Promise<void> {
  const { link, transfer, interruption } = run;
  const { id, tries } = transfer;
  const where = { id };
  if (interruption === "overtaken") return cancelWhere(work, where, OVERTAKEN);
  if (interruption) return void (await work.db.transfer.update({ where, data: { state: "queued", tries: tries - 1 } }));
  if (fault.severity === "passing" && tries < link.options.tries) {
    const dueAt = later(work.now, fault.details.retryAfter ?? backOff(tries));
    return void (await work.db.transfer.update({ where, data: { state: "queued", dueAt, note: fault.message } }));
  }
  await settleTransfer(work, id, { state: "failed", note: fault.message });
  if (fault.severity === "stopping") await stopLink(work, link, fault.message);
}

async function end(work: Work, run: Run, outcome: Handover | Fault): Promise<void> {
  const { id, owner } = run.transfer;
  const failed = outcome instanceof Error;
  const attempt = { ...run.logged(), endedAt: work.now, fault: failed ? outcome.message : null };
  await work.db.transferAttempt.updateMany({ where: { id: run.attemptId }, data: attempt });
  const [transfer] = await work.db.transfer.updateManyAndReturn({
    where: { id, owner },
    data: { ...run.progress, owner: null },
  });
  // A receipt may have settled it meanwhile.
  if (transfer?.state !== "running") return;
  if (failed && transfer.cancelledBy) return cancelTransfers(work, [transfer], transfer.cancelledBy);
  if (failed) await applyFault(work, run, outcome);
  else if (outcome.state === "done") await settleTransfer(work, id, outcome);
  else await work.db.transfer.update({ where: { id }, data: { note: null, ...outcome } });
  if (transfer.direction === "pull") await endPull(work, id);
}

/** Runs one attempt and records how it ended. It throws only if the database is away. */
export async function attemptTransfer(base: Context, claim: Claim, line: Line, stopping: AbortSignal): Promise<void> {
  const link = await loadLink(base.db, claim.transfer.linkId);
  const ctx = asSystem(base, `Link ${link.name}`);
  const run = new Run(ctx, link, claim, line);
  const stop = (): void => run.interrupt("stopping");
  stopping.addEventListener("abort", stop);
  if (stopping.aborted) stop();
  let beating = Promise.resolve();
  const pulse = setInterval(() => {
    beating = beating.then(() => run.beat()).catch((err: unknown) => ctx.log.debug({ err }, "Progress was not saved"));
  }, BEAT_MS);

  const outcome = await carry(run).catch((error: unknown) => {
    line.close();
    const fault = run.interruption ? new Fault("passing", INTERRUPTIONS[run.interruption]) : asFault(error, ctx.log);
    run.log.note(fault.message);
    return fault;
  });
  clearInterval(pulse);
  stopping.removeEventListener("abort", stop);
  await beating;
  await transact(ctx, (work) => end(work, run, outcome));
}
