import type { z } from "zod";
import { requireMailbox } from "@/lib/partners/directory";
import { byMailbox } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { enqueue } from "@/lib/platform/jobs/job";
import { operatorInput } from "./schemas";
import { found, type Operator } from "./site";
import { ROLE_WORDS } from "./words";

export const ROUND_JOB = "cps-round";

/** Has every operator do what is due now, without waiting for the next minute. */
export function requestRound(work: Work): Promise<void> {
  return enqueue(work, ROUND_JOB, {}, { key: ROUND_JOB });
}

export function listOperators(ctx: Context): Promise<Operator[]> {
  authorise(ctx, "cps.read");
  return ctx.db.cpsOperator.findMany({ orderBy: [{ sandbox: "asc" }, { role: "asc" }, { mailbox: "asc" }] });
}

export interface OperatorPair {
  desk: Operator;
  gateway: Operator;
}

/** Each desk that Postroom runs, with each access operator that it can order from. */
export function pairsAmong(operators: Operator[]): OperatorPair[] {
  const gateways = operators.filter(({ role }) => role === "accessOperator");
  return operators
    .filter(({ role, local }) => role === "cpsOperator" && local)
    .flatMap((desk) =>
      gateways.filter(({ sandbox }) => sandbox === desk.sandbox).map((gateway) => ({ desk, gateway })),
    );
}

async function hasHistory({ db }: Work, mailbox: string): Promise<boolean> {
  const file = await db.cpsFile.findFirst({
    where: { OR: [{ owner: mailbox }, { peer: mailbox }], state: { notIn: ["held", "dismissed", "ignored"] } },
  });
  return !!(file ?? (await db.cpsOrder.findFirst({ where: { OR: [{ desk: mailbox }, { gateway: mailbox }] } })));
}

/** Gives a mailbox its CPS role, or edits it. Nothing can be moved into the sandbox or out of it. */
export async function saveOperator(ctx: Context, input: z.input<typeof operatorInput>): Promise<Operator> {
  authorise(ctx, "cps.manage");
  const { routingPrefix = null, resellerId = null, ...given } = parseInput(operatorInput, input);
  const { mailbox, role, operatorId } = given;
  return transact(ctx, async (work) => {
    await takeTurn(work, "cps-operators");
    await takeTurn(work, `cps:${mailbox}`);
    const { partner: name } = await requireMailbox(work.db, mailbox);
    const before = await work.db.cpsOperator.findUnique({ where: { mailbox } });
    const sandbox = before?.sandbox ?? false;
    if (before && before.role !== role && (sandbox || (await hasHistory(work, mailbox)))) {
      throw refuseField("conflict", "role", `${mailbox} is already in use in its role, which cannot change.`);
    }
    if (sandbox && !given.local) throw refuseField("conflict", "local", "Postroom always runs the sandbox itself.");
    const rival = await work.db.cpsOperator.findFirst({ where: { sandbox, role, operatorId, NOT: { mailbox } } });
    if (rival) throw refuseField("conflict", "operatorId", `${rival.mailbox} already has the ID ${operatorId}.`);

    const data = { ...given, routingPrefix, resellerId, sandbox, name: sandbox ? before!.name : name };
    const after = await work.db.cpsOperator.upsert({ where: { mailbox }, create: data, update: data });
    const summary = `Set up ${mailbox} as ${ROLE_WORDS[role].label} ${operatorId}`;
    const subject = `cps-operator:${mailbox}`;
    await record(work, { action: "cps.operator-saved", subject, summary, before: before ?? undefined, after });
    await requestRound(work);
    return after;
  });
}

export async function removeOperator(ctx: Context, input: z.input<typeof byMailbox>): Promise<void> {
  authorise(ctx, "cps.manage");
  const { mailbox } = parseInput(byMailbox, input);
  await transact(ctx, async (work) => {
    await takeTurn(work, `cps:${mailbox}`);
    const before = found(await work.db.cpsOperator.findUnique({ where: { mailbox } }), "operator");
    if (before.sandbox || (await hasHistory(work, mailbox))) {
      throw new Refusal("conflict", `${mailbox} is in use, so it keeps its CPS role.`);
    }
    await work.db.cpsOperator.delete({ where: { mailbox } });
    const summary = `Took the CPS role from ${mailbox}`;
    await record(work, { action: "cps.operator-removed", subject: `cps-operator:${mailbox}`, summary, before });
  });
}
