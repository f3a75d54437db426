import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import type { CsvColumns } from "@/lib/platform/csv";
import { listReturns, type ReturnSummary } from "@/lib/trade/returns/read-returns";
import { RETURN_STAGES } from "@/lib/trade/words";

const COLUMNS: CsvColumns<ReturnSummary> = {
  Request: ({ number }) => number,
  Status: ({ stage }) => RETURN_STAGES[stage],
  Customer: ({ buyer }) => buyer,
  Supplier: ({ supplier }) => supplier,
  RAN: ({ rans }) => rans.join(" "),
  Requested: ({ requested }) => requested,
  Authorised: ({ authorised }) => authorised,
  Sent: ({ sent }) => sent,
  Problem: ({ problem }) => problem,
  "Began (UTC)": ({ createdAt }) => createdAt.toISOString(),
};

export const GET = api("trade.read", (ctx, { query }) =>
  csvResponse("returns.csv", COLUMNS, (paging) => listReturns(ctx, { ...query, ...paging })),
);
