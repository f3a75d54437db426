import type { ArrivalHandler } from "@/lib/mail/arrivals";
import type { Context } from "@/lib/platform/context";
import { transactQuietly } from "@/lib/platform/database/transact";
import { enqueue, type Job, tryEach } from "@/lib/platform/jobs/job";
import { sendOnSchedule } from "./desk/send-orders";
import { chaseHandshakes } from "./files/handshakes";
import { workQueue } from "./files/work-queue";
import { runDue } from "./gateway/run-due";
import { ROUND_JOB } from "./operators";
import type { Operator } from "./site";

const CATCH_UP_JOB = "cps-catch-up";

/** The mailbox comes first, so that nothing is switched or chased whose cancel or handshake is already waiting. */
async function catchUp(ctx: Context, { mailbox, role }: Operator): Promise<void> {
  await workQueue(ctx, mailbox);
  if (role === "accessOperator") await runDue(ctx, mailbox);
}

/** An operator's work takes turns, so it has one job at a time. Jobs that waited for their turn would fill the worker. */
export const cpsArrivalHandler: ArrivalHandler = async (ctx, numbers) => {
  const operators = await ctx.db.$queryRaw<Pick<Operator, "mailbox">[]>`
    SELECT DISTINCT mailbox FROM cps_operator JOIN entry ON entry.destination = cps_operator.mailbox
    WHERE local AND entry.number = ANY(${numbers}::int[])`;
  for (const { mailbox } of operators) {
    const name = `${CATCH_UP_JOB} ${mailbox}`;
    await transactQuietly(ctx, (work) => enqueue(work, CATCH_UP_JOB, { mailbox }, { key: name, queue: name }));
  }
};

export const cpsCatchUpJob: Job<{ mailbox: string }> = {
  name: CATCH_UP_JOB,
  async run(ctx, { mailbox }) {
    const operator = await ctx.db.cpsOperator.findFirst({ where: { mailbox, local: true } });
    if (operator) await catchUp(ctx, operator);
  },
};

/** All that time brings about: switches, time-outs, scheduled batches and handshake retries. */
export async function runRound(ctx: Context): Promise<void> {
  const operators = await ctx.db.cpsOperator.findMany({ where: { local: true }, orderBy: { role: "desc" } });
  await tryEach(operators, async (operator) => {
    await catchUp(ctx, operator);
    await chaseHandshakes(ctx, operator.mailbox);
    if (operator.role === "cpsOperator" && operator.batchMinutes > 0) await sendOnSchedule(ctx, operator.mailbox);
  });
}

export const cpsRoundJob: Job = { name: ROUND_JOB, schedule: "* * * * *", run: runRound };

/** Does a round, and passes files between Postroom's own operators until none is waiting. */
export async function settle(ctx: Context): Promise<void> {
  await runRound(ctx);
  const operators = await ctx.db.cpsOperator.findMany({ where: { local: true } });
  for (let taken = 1; taken > 0;) {
    taken = 0;
    for (const { mailbox } of operators) taken += await workQueue(ctx, mailbox);
  }
}
