import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { type BillLine, getBill, listBillLines } from "@/lib/cps/billing/bills";
import { formatPhone } from "@/lib/cps/words";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<BillLine> = {
  Row: (line) => line.row,
  Order: (line) => line.orderNumber,
  "Telephone number": (line) => formatPhone(line.cli),
  Date: (line) => line.day,
  "Order type": (line) => line.orderType,
  "Transaction type": (line) => line.transactionType,
  Price: (line) => line.pence / 100,
  Result: (line) => line.verdict,
  Why: (line) => line.note,
};

export const GET = api<{ id: string }>("cps.read", async (ctx, { params, query }) => {
  const { id, periodEnd } = await getBill(ctx, params.id);
  return csvResponse(`cps-bill-${periodEnd}.csv`, COLUMNS, (paging) => listBillLines(ctx, { ...query, ...paging, id }));
});
