import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { type ConnectionView, listConnections } from "@/lib/listeners/operator/connections";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<ConnectionView> = {
  Connection: (each) => each.id,
  Listener: (each) => each.listener,
  Mailbox: (each) => each.mailbox,
  Address: (each) => each.address,
  Encrypted: (each) => (each.encrypted ? "yes" : "no"),
  "Bytes sent": (each) => each.bytesIn,
  "Bytes fetched": (each) => each.bytesOut,
  Violations: (each) => each.violations,
  "Started (UTC)": (each) => each.startedAt.toISOString(),
  "Ended (UTC)": (each) => each.endedAt?.toISOString() ?? null,
  Ending: (each) => each.ending,
};

export const GET = api("connections.read", (ctx, { query }) =>
  csvResponse("connections.csv", COLUMNS, (paging) => listConnections(ctx, { ...query, ...paging })),
);
