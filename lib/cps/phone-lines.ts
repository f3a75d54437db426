import { type CpsOption, readPhoneNumber } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import type { CpsOrder } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";
import type { Notification } from "./desk/apply-notifications";
import { type OrderView, orderView } from "./desk/list-orders";
import type { Line, SavedChange, SavedOrder } from "./gateway/rows";
import { withOption, withoutOption } from "./options";
import { readClocks } from "./sandbox";
import { asPhone } from "./search-terms";
import { found } from "./site";

/** What one desk has on the line. */
export interface Holding {
  desk: string;
  gateway: string;
  option: CpsOption | null;
  since: string | null;
}

export interface PhoneLine {
  cli: string;
  holdings: Holding[];
  orders: OrderView[];
  notifications: Notification[];
  /** As Postroom's own access operators have it. */
  registered: Line[];
  gatewayOrders: SavedOrder[];
  changes: SavedChange[];
}

const CEASES = ["D", "P", "T"];

/** Worked out from the switches and ceases by their own dates, so the order in which they were told does not matter. */
function holdingOf(history: (CpsOrder | Notification)[]): Holding {
  const events = history
    .filter((each) =>
      "stage" in each ? each.stage === "switched" : each.state === "actual" && CEASES.includes(each.recordType),
    )
    .sort((a, b) => `${a.switchDate} ${a.switchTime}`.localeCompare(`${b.switchDate} ${b.switchTime}`));
  const { desk, gateway } = history[0]!;
  let holding: Holding = { desk, gateway, option: null, since: null };
  for (const event of events) {
    const gains = "stage" in event && event.kind !== "remove";
    const option = (gains ? withOption : withoutOption)(holding.option, event.option!);
    if (option !== holding.option) holding = { ...holding, option, since: event.switchDate };
  }
  return holding;
}

/** All that any of Postroom's operators knows of a telephone number, newest first. */
export async function getPhoneLine(ctx: Context, typed: string): Promise<PhoneLine> {
  authorise(ctx, "cps.read");
  const { db } = ctx;
  const reading = readPhoneNumber(typed);
  // A partner's file may have had a number that is no UK number at all.
  const cli = found(
    /^\d{1,12}$/.test(typed) && (!reading.ok || typed.startsWith("0")) ? typed : reading.ok ? reading.value : null,
    "telephone number",
  );
  const all = { where: { cli }, orderBy: { id: "desc" } } as const;
  const [clocks, orders, notifications, registered, gatewayOrders, changes] = await Promise.all([
    readClocks(ctx),
    db.cpsOrder.findMany(all),
    db.cpsNotification.findMany(all) as Promise<Notification[]>,
    db.cpsLine.findMany({ where: { cli } }) as Promise<Line[]>,
    db.cpsGatewayOrder.findMany(all) as Promise<SavedOrder[]>,
    db.cpsLineChange.findMany({ ...all, where: { OR: [{ cli }, { newCli: cli }] } }) as Promise<SavedChange[]>,
  ]);
  const byLink = groupBy(
    [...orders.toReversed(), ...notifications.toReversed()],
    ({ desk, gateway }) => `${desk} ${gateway}`,
  );
  const holdings = [...byLink.values()].map(holdingOf);
  return {
    cli,
    holdings,
    orders: orders.map((order) => orderView(order, clocks)),
    notifications,
    registered,
    gatewayOrders,
    changes,
  };
}

/** Orders by their number, and lines by their number or its start. */
export async function findOrdersAndLines(
  ctx: Context,
  typed: string,
  take: number,
): Promise<{ orders: CpsOrder[]; clis: string[] }> {
  authorise(ctx, "cps.read");
  const { db } = ctx;
  const [orderNumber, cli] = [typed.toUpperCase(), asPhone(typed)];
  const first = { where: { cli }, select: { cli: true }, orderBy: { cli: "asc" }, take } as const;
  const [orders, ...lists] = await Promise.all([
    db.cpsOrder.findMany({ where: { OR: [{ orderNumber }, { cli: cli.gte }] }, orderBy: { id: "desc" }, take }),
    db.cpsGatewayOrder.findMany({ ...first, where: { orderNumber } }),
    // Fewer digits than an area code would match everything.
    ...(/^\d{5}/.test(cli.gte)
      ? [db.cpsOrder.findMany(first), db.cpsLine.findMany(first), db.cpsNotification.findMany(first)]
      : []),
  ]);
  return { orders, clis: [...new Set(lists.flat().map((row) => row.cli))].sort().slice(0, take) };
}
