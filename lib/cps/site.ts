import type { CpsParties, CpsRole } from "@/lib/formats/cps";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { Refusal } from "@/lib/platform/errors";
import type { CpsOperator } from "@/lib/platform/generated/client";
import { readStored } from "@/lib/platform/settings/settings";
import { later } from "@/lib/platform/time";
import { Calendar, dayOf } from "./calendar";
import { readCpsSettings } from "./settings";
import type { CpsSettings } from "./settings-schema";
import { ROLE_WORDS } from "./words";

export type Operator = CpsOperator;

/** One of Postroom's own operators at work, with its clock and its rules. */
export interface Site {
  work: Work;
  db: Database;
  me: Operator;
  /** The operators that it may deal with: those of the other role, on its own side of the sandbox's wall. */
  peers: Operator[];
  /** By its own clock, which in the sandbox is `ahead` of the real one. */
  now: Date;
  today: string;
  ahead: number;
  settings: CpsSettings;
  calendar: Calendar;
}

export const SANDBOX_CLOCK = "cps-sandbox-clock";

/** In milliseconds. */
export async function readSandboxLead(source: { db: Database }): Promise<number> {
  return (await readStored(source, SANDBOX_CLOCK, { ahead: 0 })).ahead;
}

async function openSite(work: Work, mailbox: string, role?: CpsRole): Promise<Site> {
  const { db } = work;
  const operators = await db.cpsOperator.findMany();
  const me = operators.find((operator) => operator.mailbox === mailbox);
  if (!me?.local || (role && me.role !== role)) {
    const wanted = role ? ROLE_WORDS[role].ours : "a CPS or access operator";
    throw new Refusal("not_found", `Postroom does not run ${mailbox} as ${wanted}.`);
  }
  const peers = operators.filter((other) => other.role !== me.role && other.sandbox === me.sandbox);
  const settings = await readCpsSettings(work);
  const ahead = me.sandbox ? await readSandboxLead(work) : 0;
  const now = later(work.now, ahead);
  return { work, db, me, peers, now, today: dayOf(now), ahead, settings, calendar: new Calendar(settings) };
}

/** For reading only: it takes no turn. */
export function viewSite(ctx: Context, mailbox: string, role?: CpsRole): Promise<Site> {
  return openSite({ db: ctx.db, actor: ctx.actor, now: ctx.clock.now() }, mailbox, role);
}

/** Every change to an operator's orders, files and numbers takes its turn here. */
export function atSite<T>(
  ctx: Context,
  mailbox: string,
  role: CpsRole | undefined,
  change: (site: Site) => Promise<T>,
): Promise<T> {
  return transact(ctx, async (work) => {
    await takeTurn(work, `cps:${mailbox}`);
    return change(await openSite(work, mailbox, role));
  });
}

export function peerOf({ me, peers }: Site, mailbox: string): Operator {
  const peer = peers.find((other) => other.mailbox === mailbox);
  if (peer) return peer;
  const wanted = me.role === "cpsOperator" ? "access operator" : "CPS operator";
  const where = me.sandbox ? `${wanted} in the sandbox` : `live ${wanted}`;
  throw new Refusal("conflict", `${mailbox} is no ${where}, so ${me.mailbox} cannot deal with it.`);
}

export function partiesOf({ me }: Site, peer: Operator): CpsParties {
  const [desk, gateway] = me.role === "cpsOperator" ? [me, peer] : [peer, me];
  return { cpsOperator: desk.operatorId, accessOperator: gateway.operatorId };
}

export function audit(site: Site, action: string, subject: string, summary: string, fileId?: number): Promise<void> {
  const marked = site.me.sandbox ? `${summary} (sandbox)` : summary;
  return record(site.work, { action: `cps.${action}`, subject, summary: marked, fileId });
}

export function found<Row>(row: Row | null | undefined, what: string): Row {
  if (!row) throw new Refusal("not_found", `There is no such ${what}.`);
  return row;
}
