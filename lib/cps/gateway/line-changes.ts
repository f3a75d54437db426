import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { takeNumbers } from "@/lib/platform/database/take-numbers";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { formatDay } from "@/lib/platform/time";
import { requestRound } from "../operators";
import { lineChangeInput } from "../schemas";
import { atSite, audit, found } from "../site";
import { formatPhone } from "../words";
import { carryOut } from "./carry-out";
import { announceChange, suspendChange, withdrawChange } from "./change-steps";
import { Exchange } from "./exchange";
import { LINE_CHANGES } from "./line-change-kinds";
import { isPendingChange, type LineChange } from "./rows";

const nameOf = ({ kind, cli }: LineChange): string =>
  `${LINE_CHANGES[kind].label.toLowerCase()} for ${formatPhone(cli)}`;

function checkChange(exchange: Exchange, { cli, kind, date, newCli }: LineChange): void {
  if (!exchange.lines.get(cli)?.active) {
    throw refuseField("not_found", "cli", `${formatPhone(cli)} is not a working line in the register.`);
  }
  if (exchange.changesGiving(cli).some(isPendingChange)) {
    throw refuseField("conflict", "cli", `${formatPhone(cli)} is not in service until its customer has moved to it.`);
  }
  if (date < exchange.day) throw refuseField("invalid", "date", `${formatDay(date)} has passed.`);
  if (newCli && exchange.lines.get(newCli)?.active) {
    throw refuseField("conflict", "newCli", `${formatPhone(newCli)} is already a working line.`);
  }
  const same = exchange.pendingChanges(cli).find((other) => other.kind === kind || (newCli && other.newCli));
  if (same) throw refuseField("conflict", "kind", `There is already a ${nameOf(same)}. Withdraw that first.`);
}

/** Raises a cease, a renumber, a retain or a change of address, and tells the operators that are on the line. */
export async function raiseLineChange(
  ctx: Context,
  input: z.input<typeof lineChangeInput>,
): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { gateway, cli, kind, date, ...given } = parseInput(lineChangeInput, input);
  const needed = (field: keyof typeof given): string | null =>
    LINE_CHANGES[kind].needs.includes(field) ? given[field]! : null;
  const [newCli, newPostcode] = [needed("newCli"), needed("newPostcode")];
  return atSite(ctx, gateway, "accessOperator", async (site) => {
    const exchange = await Exchange.open(site, { clis: [cli, newCli ?? cli] });
    const details = { gateway, cli, kind, date, newCli, newPostcode, at: site.now };
    const change: LineChange = { ...details, state: "pending", dueOn: date, numbers: [], services: [], alarm: null };
    checkChange(exchange, change);
    if (newCli) {
      const first = await takeNumbers(site.db, `notifications from ${gateway}`, { count: 2, max: 99_999_999 });
      change.numbers = [first, first + 1].map((number) => String(number).padStart(8, "0"));
    }
    announceChange(exchange, change);
    await exchange.save();
    const summary = `Raised a ${nameOf(change)} on ${formatDay(date)}`;
    await audit(site, "line-change-raised", `cps-line:${cli}`, summary);
    if (date === site.today) await requestRound(site.work);
    return { summary };
  });
}

const VERBS = { complete: "Completed", suspend: "Suspended service during", withdraw: "Withdrew" } as const;
export const changeAction = byId.extend({ action: z.enum(Object.keys(VERBS) as (keyof typeof VERBS)[]) });

export async function actOnLineChange(ctx: Context, input: z.input<typeof changeAction>): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { id, action } = parseInput(changeAction, input);
  const { gateway, cli } = found(await ctx.db.cpsLineChange.findUnique({ where: { id } }), "line change");
  return atSite(ctx, gateway, "accessOperator", async (site) => {
    const exchange = await Exchange.open(site, { clis: [cli] });
    const change = exchange.changes.find((each) => each.id === id)!;
    if (!isPendingChange(change)) throw new Refusal("conflict", `The ${nameOf(change)} is no longer pending.`);
    if (action === "suspend" && (change.kind !== "move" || change.state === "suspended")) {
      throw new Refusal("conflict", "Only a change of address that keeps its number can be suspended, and only once.");
    }
    if (action === "complete") carryOut(exchange, change, { overrule: true });
    else (action === "suspend" ? suspendChange : withdrawChange)(exchange, change);
    await exchange.save();
    const summary = `${VERBS[action]} the ${nameOf(change)}`;
    await audit(site, `line-change-${action}`, `cps-line:${cli}`, summary);
    return { summary };
  });
}
