import { type Charge, ORDER_KINDS, type OrderKind } from "@/lib/formats/cps";
import type { CpsVerdict } from "@/lib/platform/generated/client";
import { STAGES } from "../desk/lifecycle";
import type { Order } from "../desk/order-book";
import type { CpsSettings } from "../settings-schema";
import { formatPence, formatPhone } from "../words";

export type Judgement = { verdict: CpsVerdict; note: string };

type Billed = Pick<Charge, "orderType" | "transactionType">;

export const COMPLETE = "Order Complete";
export const REJECTED = "Order Rejected";

const isAmendment = ({ orderType }: Billed): boolean => orderType === "Change" || orderType === "Cancel";

export const billedAs = ({ kind }: { kind: string }): string => ORDER_KINDS[kind as OrderKind].billedAs;

export function listPrice(settings: CpsSettings, charge: Billed): number | undefined {
  if (charge.transactionType === REJECTED) return settings.rejectedPrice;
  if (charge.transactionType !== COMPLETE) return undefined;
  return isAmendment(charge) ? settings.amendmentPrice : settings.completePrice;
}

/** How many times the order's history bears this charge out. */
function timesDue({ stage, amendments }: Order, charge: Billed): number {
  const { orderType, transactionType } = charge;
  if (!isAmendment(charge)) {
    if (transactionType === REJECTED) return Number(stage === "rejected" || stage === "timed_out");
    return transactionType === COMPLETE ? Number(stage === "switched") : 1;
  }
  const sent = amendments.filter(({ suffix, sentAt }) => sentAt && (suffix === 0) === (orderType === "Cancel"));
  if (transactionType !== REJECTED && transactionType !== COMPLETE) return sent.length;
  return sent.filter(({ state }) => state === (transactionType === REJECTED ? "rejected" : "accepted")).length;
}

function differences(order: Order, charge: Charge, settings: CpsSettings): string[] {
  const { cli, option, resellerId, orderType, pence } = charge;
  const price = settings.checkPrices ? listPrice(settings, charge) : undefined;
  const outcome = isAmendment(charge)
    ? `No ${orderType.toLowerCase()} of this order had that outcome`
    : `The order is ${STAGES[order.stage].toLowerCase()}`;
  return [
    !isAmendment(charge) && orderType !== billedAs(order) && `The order's type is ${billedAs(order)}`,
    timesDue(order, charge) === 0 && outcome,
    cli && cli !== order.cli && `The order is for ${formatPhone(order.cli)}`,
    option && order.option && option !== order.option && `The order has option ${order.option}, not ${option}`,
    resellerId &&
      order.resellerId &&
      resellerId !== order.resellerId &&
      `The order's reseller is ${order.resellerId}, not ${resellerId}`,
    price !== undefined && price !== pence && `The list price is ${formatPence(price)}`,
  ].filter((difference): difference is string => !!difference);
}

/** `times` counts this charge and those like it before, on this bill and on earlier ones. */
export function judgeCharge(charge: Charge, order: Order | undefined, times: number, settings: CpsSettings): Judgement {
  if (!order?.sentAt) return { verdict: "unknown", note: "This desk sent no such order." };
  if (charge.pence < 0) return { verdict: "matched", note: "A credit." };
  if (times > Math.max(1, timesDue(order, charge))) return { verdict: "doubled", note: "It has already been charged." };
  const notes = differences(order, charge, settings).map((difference) => `${difference}.`);
  return { verdict: notes.length > 0 ? "mismatched" : "matched", note: notes.join(" ") };
}
