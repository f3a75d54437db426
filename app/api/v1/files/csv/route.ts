import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { type FileSummary, listFiles } from "@/lib/mail/files/list-files";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<FileSummary> = {
  File: (file) => file.id,
  Name: (file) => file.filename,
  From: (file) => file.mailbox,
  To: (file) => file.destinations.join(" "),
  Format: (file) => file.format,
  Messages: (file) => file.messageTypes.join(" "),
  Outcome: (file) => file.outcome,
  Errors: (file) => file.errorCount,
  Warnings: (file) => file.warningCount,
  Bytes: (file) => file.size,
  "SHA-256": (file) => file.sha256,
  "Sent by": (file) => file.sentBy,
  "Received (UTC)": (file) => file.receivedAt.toISOString(),
};

export const GET = api("mailboxes.read", (ctx, { query }) =>
  csvResponse("files.csv", COLUMNS, (paging) => listFiles(ctx, { ...query, ...paging })),
);
