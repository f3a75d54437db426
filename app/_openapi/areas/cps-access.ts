import { issueBill, listUnbilled } from "@/lib/cps/billing/issue-bill";
import { actOnGatewayOrder, endGatewayOrder, orderAction } from "@/lib/cps/gateway/act-on-orders";
import { actOnLineChange, changeAction, raiseLineChange } from "@/lib/cps/gateway/line-changes";
import {
  filter,
  lineFilter,
  listGatewayOrders,
  listLineChanges,
  listLines,
  orderFilter,
} from "@/lib/cps/gateway/lists";
import { lineImport, saveLine } from "@/lib/cps/gateway/register";
import type { ImportReport } from "@/lib/cps/imports";
import { billInput, endOrderInput, lineChangeInput, lineInput } from "@/lib/cps/schemas";
import { op, type Operations, shaped } from "../operation";
import { IMPORT } from "./cps-desk";

export const cpsAccess = {
  "GET /cps/access/orders": op(
    "cps.read",
    "List the orders that an access operator has taken",
    listGatewayOrders,
    orderFilter,
  ),
  "POST /cps/access/orders/{id}/{action}": op(
    "cps.work",
    "Note a letter, switch the line, or close the order",
    actOnGatewayOrder,
    orderAction,
  ),
  "POST /cps/access/orders/{id}/cancel-other": op(
    "cps.work",
    "Cancel an order for the customer",
    endGatewayOrder,
    endOrderInput,
    { inQuery: true, without: ["how"] },
  ),
  "POST /cps/access/orders/{id}/reject": op("cps.work", "Reject an order", endGatewayOrder, endOrderInput, {
    inQuery: true,
    without: ["how"],
  }),
  "GET /cps/access/lines": op("cps.read", "List the register of lines", listLines, lineFilter),
  "PUT /cps/access/lines": op("cps.work", "Add or change a line", saveLine, lineInput),
  "POST /cps/imports/lines": op("cps.work", "Import lines", shaped<ImportReport>, lineImport, IMPORT),
  "GET /cps/access/changes": op("cps.read", "List changes to lines", listLineChanges, filter),
  "POST /cps/access/changes": op("cps.work", "Raise a cease, renumber or move", raiseLineChange, lineChangeInput, {
    status: 201,
    once: true,
  }),
  "POST /cps/access/changes/{id}/{action}": op(
    "cps.work",
    "Complete, suspend or withdraw a change",
    actOnLineChange,
    changeAction,
  ),
  "GET /cps/unbilled": op("cps.read", "List the charges that have yet to be billed", listUnbilled),
  "POST /cps/bills": op("cps.work", "Issue a bill", issueBill, billInput, { status: 201, once: true }),
} satisfies Operations;
