import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { codesInWords } from "@/lib/cps/codes";
import { STAGES } from "@/lib/cps/desk/lifecycle";
import { listOrders, type OrderView } from "@/lib/cps/desk/list-orders";
import { readCodes } from "@/lib/cps/lists/code-lists";
import { formatPhone, kindLabel } from "@/lib/cps/words";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<OrderView> = {
  "Order number": (order) => order.orderNumber,
  "Order type": (order) => kindLabel(order.kind),
  // With its space, a spreadsheet keeps the leading zero.
  "Telephone number": (order) => formatPhone(order.cli),
  Postcode: (order) => order.postcode,
  "CPS option": (order) => order.option,
  "Routing prefix": (order) => order.routingPrefix,
  "Reseller ID": (order) => order.resellerId,
  "Letter reference": (order) => order.letterReference,
  "Notification number": (order) => order.notificationNumber,
  "Own use": (order) => order.ownUse,
  Stage: (order) => STAGES[order.stage],
  "Date asked for": (order) => order.requestedDate,
  "Date given": (order) => order.switchDate,
  "Due (UTC)": (order) => order.dueAt?.toISOString(),
  Desk: (order) => order.desk,
  "Access operator": (order) => order.gateway,
  Sandbox: (order) => (order.sandbox ? "Yes" : "No"),
  "Entered by": (order) => order.createdBy,
  "Entered (UTC)": (order) => order.createdAt.toISOString(),
};

export const GET = api("cps.read", async (ctx, { query }) => {
  const codes = await readCodes(ctx);
  const columns = { ...COLUMNS, Errors: (order: OrderView) => codesInWords(codes, "order", order.errorCodes) };
  return csvResponse("cps-orders.csv", columns, (paging) => listOrders(ctx, { ...query, ...paging }));
});
