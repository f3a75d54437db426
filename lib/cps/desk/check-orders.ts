import { ORDER_KINDS, type OrderField, type OrderRequest } from "@/lib/formats/cps";
import type { CellRemark } from "@/lib/formats/sheets";
import type { CpsOrder } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";
import { formatDay } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { dayOf, latestOf } from "../calendar";
import { resellerCheck } from "../lists/resellers";
import { leadDays } from "../settings-schema";
import type { Operator, Site } from "../site";
import { formatPhone, kindLabel } from "../words";
import { isOpen, STAGES } from "./lifecycle";
import { isUnanswered, type Order, OrderBook } from "./order-book";

export type Remark = CellRemark<OrderField>;

const MAX_CHANGES = 9;

const error = (field: OrderField, message: string): Remark => ({ severity: "error", field, message });
const warning = (field: OrderField, message: string): Remark => ({ severity: "warning", field, message });

export const isAmendment = ({ kind }: OrderRequest): boolean => kind === "change" || kind === "cancel";

/** The orders that these changes and cancels are about. */
export function openAmended(site: Site, gateway: Operator, requests: OrderRequest[]): Promise<OrderBook> {
  const numbers = requests.flatMap(({ orderNumber }) => orderNumber ?? []);
  return OrderBook.open(site, { gateway: gateway.mailbox, orderNumber: { in: numbers } });
}

function checkDate(
  { calendar, settings, today }: Site,
  date: string | null,
  kind: string,
  sentAt?: Date | null,
): Remark[] {
  if (!date) return [];
  const lead = leadDays(settings, ORDER_KINDS[kind as OrderRequest["kind"]].recordType);
  const earliest = latestOf(calendar.addWorkingDays(sentAt ? dayOf(sentAt) : today, lead), today);
  if (date < today) return [error("switchDate", `${formatDay(date)} has passed.`)];
  if (date < earliest) {
    const needs = `it needs ${counted(lead, "working day")}, so the earliest date is ${formatDay(earliest)}`;
    return [warning("switchDate", `Too little lead time: ${needs}. Expect it to be rejected.`)];
  }
  return calendar.isWorkingDay(date) ? [] : [warning("switchDate", `${formatDay(date)} is not a working day.`)];
}

function checkAmendment(site: Site, request: OrderRequest, order: Order | undefined, strict: boolean): Remark[] {
  const fault = (message: string): Remark[] => [error("orderNumber", message)];
  if (!order) return fault(`This desk has no order ${request.orderNumber} with that access operator.`);
  const { orderNumber, stage, amendments } = order;
  if (order.cli !== request.cli) return [error("cli", `Order ${orderNumber} is for ${formatPhone(order.cli)}.`)];
  if (!isOpen(stage)) return fault(`Order ${orderNumber} has ended: it is ${STAGES[stage].toLowerCase()}.`);
  if (amendments.some((each) => each.suffix === 0 && isUnanswered(each))) {
    return fault(`Order ${orderNumber} is already being cancelled.`);
  }
  if (request.kind === "cancel") return [];
  if (stage !== "draft" && order.kind.endsWith("migration")) {
    return fault("A migration cannot be changed. Cancel it and order again.");
  }
  const changes = amendments.filter(({ suffix }) => suffix > 0);
  const latest = changes.at(-1);
  if (strict && latest?.switchDate === request.switchDate && latest.state !== "rejected") {
    return fault(`This change to ${orderNumber} has already been made.`);
  }
  if (changes.length >= MAX_CHANGES) {
    return fault(`Order ${orderNumber} has had all ${MAX_CHANGES} of its changes. Cancel it and order again.`);
  }
  return checkDate(site, request.switchDate, order.kind, stage === "draft" ? null : order.sentAt);
}

function checkPending(request: OrderRequest, pending: CpsOrder[], strict: boolean): Remark[] {
  const same = pending.find(({ kind, option }) => kind === request.kind && option === request.option);
  if (strict && same) return [error("cli", `This is already on order as ${same.orderNumber}.`)];
  return pending.slice(0, 1).map(({ orderNumber, kind, stage }) => {
    const other = `${orderNumber} (${kindLabel(kind)}, ${STAGES[stage].toLowerCase()})`;
    return warning("cli", `Order ${other} is pending on this line. Expect a second to be rejected as a conflict.`);
  });
}

/** A renumber has no lead time, so it may have switched before its sheet is mended and imported again. */
function checkDone({ notificationNumber }: OrderRequest, own: CpsOrder[], strict: boolean): Remark[] {
  const done = own.find((order) => order.stage === "switched" && order.notificationNumber === notificationNumber);
  if (!notificationNumber || !done) return [];
  return [
    (strict ? error : warning)(
      "notificationNumber",
      `Order ${done.orderNumber} has already followed this notification.`,
    ),
  ];
}

/**
 * What the desk's own records say against each request. `strict` makes an error of one that was entered before,
 * so that a corrected spreadsheet can be imported again whole.
 */
export async function checkOrders(
  site: Site,
  gateway: Operator,
  requests: OrderRequest[],
  { strict = false } = {},
): Promise<Remark[][]> {
  const book = await openAmended(site, gateway, requests);
  const onTheseLines = await site.db.cpsOrder.findMany({ where: { cli: { in: requests.map(({ cli }) => cli) } } });
  const byLine = groupBy(
    onTheseLines.filter(({ desk }) => desk === site.me.mailbox),
    ({ cli }) => cli,
  );
  const isReseller = await resellerCheck(site);
  const amended = new Set<string>();

  return requests.map((request) => {
    const { orderNumber, resellerId, cli } = request;
    if (isAmendment(request)) {
      if (amended.has(orderNumber!)) return [error("orderNumber", `An earlier row is also about ${orderNumber}.`)];
      amended.add(orderNumber!);
      return checkAmendment(site, request, book.find(orderNumber!), strict);
    }
    const unlisted = resellerId && !isReseller(resellerId);
    const own = byLine.get(cli) ?? [];
    return [
      ...checkPending(
        request,
        own.filter(({ stage }) => isOpen(stage)),
        strict,
      ),
      ...checkDone(request, own, strict),
      ...checkDate(site, request.switchDate, request.kind),
      ...(unlisted ? [warning("resellerId", `${resellerId} is not in the list of resellers.`)] : []),
    ];
  });
}
