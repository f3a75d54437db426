import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { type EventView, listEvents } from "@/lib/platform/audit/list-events";
import type { CsvColumns } from "@/lib/platform/csv";

const asJson = (value: unknown): string => (value === null ? "" : JSON.stringify(value));

const COLUMNS: CsvColumns<EventView> = {
  Event: (event) => event.id,
  "When (UTC)": (event) => event.at.toISOString(),
  Who: (event) => event.actorName,
  As: (event) => event.actorKind,
  "From address": (event) => event.address,
  Action: (event) => event.action,
  Subject: (event) => event.subject,
  File: (event) => event.fileId,
  What: (event) => event.summary,
  Before: (event) => asJson(event.before),
  After: (event) => asJson(event.after),
};

export const GET = api("audit.read", (ctx, { query }) =>
  csvResponse("events.csv", COLUMNS, (paging) => listEvents(ctx, { ...query, ...paging })),
);
