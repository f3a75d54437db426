import { CANCEL_REASONS } from "../codes";
import { completeChange, withdrawChange } from "./change-steps";
import { type Activity, type Clash, clashOnSwitch } from "./cross-vetting";
import type { Exchange } from "./exchange";
import { LINE_CHANGES } from "./line-change-kinds";
import { cancelOther, switchOrder } from "./order-steps";
import type { GatewayOrder, LineChange } from "./rows";

/** An order or a line change, which Appendix J's second table treats alike. */
interface Pending {
  row: GatewayOrder | LineChange;
  name: string;
  activity: Activity;
  requestedDate: string | null;
  complete(): void;
  cancel(): void;
  alarm(why: string): void;
}

function pendingOn(exchange: Exchange, cli: string): Pending[] {
  const orders = exchange.pendingOrders(cli).map((order): Pending => ({
    row: order,
    name: `order ${order.orderNumber} from ${order.desk}`,
    activity: order.activity,
    requestedDate: order.requestedDate,
    complete: () => switchOrder(exchange, order),
    cancel: () => cancelOther(exchange, order, CANCEL_REASONS.overtaken.code),
    alarm: (alarm) => exchange.editOrder(order, { alarm, dueOn: null }),
  }));
  const changes = exchange.pendingChanges(cli).map((change): Pending => ({
    row: change,
    name: `a ${LINE_CHANGES[change.kind].label.toLowerCase()}`,
    activity: LINE_CHANGES[change.kind].activity,
    requestedDate: change.date,
    complete: () => completeChange(exchange, change),
    cancel: () => withdrawChange(exchange, change),
    alarm: (alarm) => exchange.editChange(change, { alarm, dueOn: null }),
  }));
  return [...orders, ...changes];
}

/** Switches an order or completes a change, vetted against all else on its line. A person can overrule an alarm. */
export function carryOut(exchange: Exchange, row: GatewayOrder | LineChange, { overrule = false } = {}): void {
  const all = pendingOn(exchange, row.cli);
  const own = all.find((each) => each.row === row);
  // Something that went before it on the same day has ended it.
  if (!own) return;
  const clashing = (clash: Clash): Pending[] =>
    all.filter((other) => other !== own && clashOnSwitch(other, { ...own, date: exchange.day }) === clash);

  const [obstacle] = clashing("alarm-switching");
  if (obstacle && !overrule) return own.alarm(`It fell due while ${obstacle.name} was pending on the line.`);
  for (const other of clashing("cancel-pending")) other.cancel();
  for (const other of clashing("alarm-pending")) other.alarm(`It was overtaken by ${own.name} on the line.`);
  own.complete();
}
