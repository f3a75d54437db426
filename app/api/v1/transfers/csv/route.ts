import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { listTransfers, type TransferView } from "@/lib/links/transfers/read-transfers";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<TransferView> = {
  Transfer: (transfer) => transfer.id,
  Direction: (transfer) => transfer.direction,
  Link: (transfer) => transfer.link.name,
  Mailbox: (transfer) => transfer.mailbox,
  Entry: (transfer) => transfer.entryNumber,
  Name: (transfer) => transfer.name,
  Bytes: (transfer) => transfer.size,
  State: (transfer) => transfer.stateText,
  Note: (transfer) => transfer.note,
  "Queued (UTC)": (transfer) => transfer.createdAt.toISOString(),
  "Ended (UTC)": (transfer) => transfer.endedAt?.toISOString() ?? null,
};

export const GET = api("transfers.read", (ctx, { query }) =>
  csvResponse("transfers.csv", COLUMNS, (paging) => listTransfers(ctx, { ...query, ...paging })),
);
