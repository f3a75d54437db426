import { MAX_RECORDS } from "@/lib/formats/cps";
import type { Context, Database } from "@/lib/platform/context";
import { formatDay } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { atSite, audit, type Site, viewSite } from "../site";
import { carryOut } from "./carry-out";
import { Exchange } from "./exchange";
import { timeOutOrder } from "./order-steps";

/** The first day on which an order switches or times out, or a line changes. */
export async function nextDueDay(db: Database, gateway: string): Promise<string | undefined> {
  const [row] = await db.$queryRaw<{ day: string | null }[]>`
    SELECT least((SELECT min(due_on) FROM cps_gateway_order WHERE gateway = ${gateway}),
      (SELECT min(due_on) FROM cps_line_change WHERE gateway = ${gateway})) AS day`;
  return row?.day ?? undefined;
}

async function dueDay({ db, me, today }: Site): Promise<string | undefined> {
  const day = await nextDueDay(db, me.mailbox);
  return day && day <= today ? day : undefined;
}

/** One file's worth of the earliest day's work. Lines change first, so that an old number ceases before the new. */
async function runBatch(site: Site): Promise<void> {
  const dueOn = await dueDay(site);
  if (!dueOn) return;
  const where = { gateway: site.me.mailbox, dueOn };
  const batch = { where, select: { id: true, cli: true }, orderBy: { id: "asc" }, take: MAX_RECORDS } as const;
  const changes = await site.db.cpsLineChange.findMany(batch);
  const due = changes.length > 0 ? changes : await site.db.cpsGatewayOrder.findMany(batch);
  const ids = new Set<number | undefined>(due.map(({ id }) => id));
  // The sandbox plays out the days that its clock jumped over. A live operator that was down must give the true day.
  const exchange = await Exchange.open(site, {
    clis: due.map(({ cli }) => cli),
    day: site.me.sandbox ? dueOn : site.today,
  });

  for (const row of changes.length > 0 ? exchange.changes : exchange.orders) {
    if (!ids.has(row.id) || row.dueOn !== dueOn) continue;
    if ("stage" in row && row.stage === "accepted") timeOutOrder(exchange, row);
    else carryOut(exchange, row);
  }
  await exchange.save();
  const what = counted(due.length, changes.length > 0 ? "line change" : "order");
  await audit(site, "day-worked", `cps-operator:${site.me.mailbox}`, `Worked ${what} due on ${formatDay(dueOn)}`);
}

export async function runDue(ctx: Context, mailbox: string): Promise<void> {
  while (await dueDay(await viewSite(ctx, mailbox))) await atSite(ctx, mailbox, "accessOperator", runBatch);
}
