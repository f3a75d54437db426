import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import { listEntries } from "@/lib/mail/queues/list-entries";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<EntryView> = {
  Entry: (entry) => entry.number,
  Mailbox: (entry) => entry.mailbox,
  Name: (entry) => entry.name,
  Reference: (entry) => entry.reference,
  Source: (entry) => entry.source,
  Destination: (entry) => entry.destination,
  Status: (entry) => entry.statusText,
  Type: (entry) => entry.status,
  Bytes: (entry) => entry.size,
  File: (entry) => entry.fileId,
  "Created (UTC)": (entry) => entry.createdAt.toISOString(),
  "Completed (UTC)": (entry) => entry.completedAt?.toISOString(),
  "Completed by": (entry) => entry.completedBy,
};

export const GET = api("mailboxes.read", (ctx, { query }) =>
  csvResponse("entries.csv", COLUMNS, (paging) => listEntries(ctx, { ...query, ...paging })),
);
