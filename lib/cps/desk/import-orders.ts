import type { z } from "zod";
import {
  formatPostcode,
  ORDER_COLUMNS,
  ORDER_KINDS,
  ORDER_SHEET_HEADER,
  type OrderField,
  type OrderRequest,
  type OrderSheet,
  readOrderSheet,
} from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import { counted } from "@/lib/platform/words";
import { link } from "../fields";
import { flag, hasError, importOptions, type ImportReport, reportOn, type ReportRow, type Table } from "../imports";
import { atSite, audit, type Operator, peerOf, type Site, viewSite } from "../site";
import { checkOrders } from "./check-orders";
import { placeOrders } from "./place-orders";
import { sendDrafts, sentInWords } from "./send-orders";

const MAX_IMPORTED_ORDERS = 20_000;

export const orderImport = importOptions.extend({
  ...link.shape,
  send: flag /** For rows that give no order type. */,
  kind: optional(line(30)),
});

function asUnderstood(order: OrderRequest): string[] {
  const cells = {
    ...order,
    kind: ORDER_KINDS[order.kind].label,
    postcode: order.postcode && formatPostcode(order.postcode),
    centrex: order.centrex ? "Yes" : "",
  };
  return (Object.keys(ORDER_COLUMNS) as OrderField[]).map((field) => cells[field] ?? "");
}

async function review(
  site: Site,
  gateway: Operator,
  sheet: OrderSheet,
): Promise<{ report: ImportReport; orders: OrderRequest[] }> {
  const read = sheet.rows.flatMap(({ order }) => order ?? []);
  const checks = await checkOrders(site, gateway, read, { strict: true });
  const orders: OrderRequest[] = [];
  let next = 0;
  const rows = sheet.rows.map(({ row, cells, order, findings: own }): ReportRow => {
    const remarks = (order ? checks[next++]! : []).map(({ severity, field, message }) => ({
      severity,
      message: `Row ${row}, ${ORDER_COLUMNS[field].title}: ${message}`,
    }));
    const findings = [...own, ...remarks];
    if (order && !hasError({ findings })) orders.push(order);
    return { row, cells: order ? asUnderstood(order) : Object.values(cells), findings };
  });
  return { report: reportOn([...ORDER_SHEET_HEADER], rows, sheet.findings), orders };
}

/** Makes drafts of a sheet's good rows, and names the faults of the others. */
export async function importOrders(ctx: Context, input: z.input<typeof orderImport> & Table): Promise<ImportReport> {
  authorise(ctx, "cps.work");
  const { desk, gateway, commit, send, kind, dateOrder, filename = "pasted rows" } = parseInput(orderImport, input);
  const view = await viewSite(ctx, desk, "cpsOperator");
  const defaults = {
    kind,
    routingPrefix: view.me.routingPrefix ?? undefined,
    resellerId: view.me.resellerId ?? undefined,
  };
  const sheet = await readOrderSheet(input.content, { dateOrder, defaults, limits: { rows: MAX_IMPORTED_ORDERS } });
  if (!commit) return (await review(view, peerOf(view, gateway), sheet)).report;

  return atSite(ctx, desk, "cpsOperator", async (site) => {
    const peer = peerOf(site, gateway);
    const { report, orders } = await review(site, peer, sheet);
    const placed = await placeOrders(site, peer, orders, `Imported from ${filename}`);
    const left = report.bad > 0 ? `, leaving out ${counted(report.bad, "faulty row")}` : "";
    const summary = `Imported ${counted(orders.length, "order")} from ${filename}${left}`;
    await audit(site, "orders-imported", `cps-operator:${desk}`, summary);
    const files = send ? await sendDrafts(site, { ids: placed.map(({ id }) => id) }) : [];
    return { ...report, summary: files.length > 0 ? `${summary}. ${sentInWords(files)}` : summary };
  });
}
