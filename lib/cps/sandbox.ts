import { z } from "zod";
import { changePartners } from "@/lib/partners/change-partner";
import { saveMailboxes } from "@/lib/partners/save-mailboxes";
import { partnerInput } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import { generatePassword, hashPassword } from "@/lib/platform/access/secrets";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { day } from "@/lib/platform/fields";
import { writeStored } from "@/lib/platform/settings/settings";
import { formatTime, later } from "@/lib/platform/time";
import { CPS_ZONE } from "./calendar";
import { nextDueDay } from "./gateway/run-due";
import { requestRound } from "./operators";
import { atSite, audit, readSandboxLead, SANDBOX_CLOCK, type Site } from "./site";

export const SANDBOX = { desk: "SANDBOX-DESK", rival: "SANDBOX-RIVAL", gateway: "SANDBOX-ACCESS" } as const;

// prettier-ignore
const OPERATORS = [
  { mailbox: SANDBOX.desk,    name: "Sandbox desk",            role: "cpsOperator",    operatorId: "901", routingPrefix: "8901", resellerId: "SBX" },
  { mailbox: SANDBOX.rival,   name: "Sandbox rival",           role: "cpsOperator",    operatorId: "902", routingPrefix: "8902", resellerId: "RVL" },
  { mailbox: SANDBOX.gateway, name: "Sandbox access operator", role: "accessOperator", operatorId: "900", routingPrefix: null,   resellerId: null },
] as const;

/** Ofcom's numbers for drama: twenty free lines, ten that the rival has, and ten on Centrex. */
const LINES = Array.from({ length: 40 }, (_, at) => ({
  gateway: SANDBOX.gateway,
  cli: `01632960${String(at + 1).padStart(3, "0")}`,
  postcode: `ZZ${1 + (at % 9)} ${at % 10}AB`,
  centrex: at >= 30,
  active: true,
  services: at >= 20 && at < 30 ? [{ operator: "902", option: "D", resellerId: "RVL" }] : [],
}));

/** Two desks and an access operator, on mailboxes that may exchange files only with each other. */
export async function createSandbox(ctx: Context): Promise<void> {
  authorise(ctx, "cps.manage");
  const codes = Object.values(SANDBOX);
  const { mailboxes, name, notes } = partnerInput.parse({
    name: "CPS sandbox",
    notes: "For rehearsing CPS orders. Postroom runs these mailboxes, and no live partner can reach them.",
    mailboxes: codes.map((code) => ({ code, exchangeWith: codes.filter((other) => other !== code) })),
  });
  // Nobody is told the password, so nothing outside can sign in to the sandbox.
  const hash = await hashPassword(generatePassword());
  await changePartners(ctx, async (work) => {
    const { db, now } = work;
    if (await db.cpsOperator.findFirst({ where: { sandbox: true } })) {
      throw new Refusal("conflict", "The sandbox is already there.");
    }
    const { id } = await db.partner.create({ data: { name, notes, createdAt: now } });
    await saveMailboxes(work, id, mailboxes, new Map(codes.map((code) => [code, hash])));
    await db.cpsOperator.createMany({ data: OPERATORS.map((each) => ({ ...each, local: true, sandbox: true })) });
    await insertRows(db, "CpsLine", LINES);
    await record(work, { action: "cps.sandbox-created", subject: `partner:${id}`, summary: "Created the CPS sandbox" });
  });
}

/** The time now for live operators, and for the sandbox. */
export async function readClocks(
  ctx: { db: Database } & Pick<Context, "clock">,
): Promise<{ live: Date; sandbox: Date }> {
  const live = ctx.clock.now();
  return { live, sandbox: later(live, await readSandboxLead(ctx)) };
}

export async function readSandbox(ctx: Context): Promise<{ now: Date; nextDay: string | undefined } | undefined> {
  authorise(ctx, "cps.read");
  if (!(await ctx.db.cpsOperator.findFirst({ where: { sandbox: true } }))) return undefined;
  return { now: (await readClocks(ctx)).sandbox, nextDay: await nextDueDay(ctx.db, SANDBOX.gateway) };
}

export const advance = z.union(
  [z.object({ by: z.enum(["hour", "day", "week", "event"]) }), z.object({ to: day })],
  "Give `by` as hour, day, week or event, or `to` as a date.",
);

async function destination({ db, now, today, calendar }: Site, step: z.output<typeof advance>): Promise<Date> {
  const dayStart = (target: string): Date => (target > today ? calendar.opening(target) : now);
  if ("to" in step) return dayStart(step.to);
  if (step.by === "hour") return calendar.addWorkingHours(now, 1);
  if (step.by !== "event") return dayStart(calendar.addWorkingDays(today, step.by === "day" ? 1 : 5));
  const next = await nextDueDay(db, SANDBOX.gateway);
  if (!next) throw new Refusal("conflict", "Nothing in the sandbox is waiting for a later day.");
  return dayStart(next);
}

/** Moves the sandbox's clock on, and returns its new time. It never goes back. */
export async function advanceSandbox(ctx: Context, input: z.input<typeof advance>): Promise<{ now: Date }> {
  authorise(ctx, "cps.work");
  const step = parseInput(advance, input);
  return atSite(ctx, SANDBOX.gateway, "accessOperator", async (site) => {
    if (!site.me.sandbox) throw new Refusal("not_found", "There is no sandbox.");
    const now = await destination(site, step);
    await writeStored(site, SANDBOX_CLOCK, { ahead: now.getTime() - site.work.now.getTime() });
    await audit(site, "sandbox-advanced", "settings", `Moved the clock to ${formatTime(now, CPS_ZONE)}`);
    await requestRound(site.work);
    return { now };
  });
}
