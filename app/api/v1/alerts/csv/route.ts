import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { type AlertView, listAlerts } from "@/lib/oversight/alerts/read-alerts";
import { RULES } from "@/lib/oversight/alerts/rules";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<AlertView> = {
  Alert: (alert) => alert.id,
  Rule: (alert) => RULES[alert.rule].label,
  Title: (alert) => alert.title,
  Detail: (alert) => alert.detail,
  "Assigned to": (alert) => alert.assignee?.email ?? null,
  "Opened (UTC)": (alert) => alert.openedAt.toISOString(),
  "Closed (UTC)": (alert) => alert.closedAt?.toISOString() ?? null,
  "Dismissed by": (alert) => alert.closedBy,
};

export const GET = api("alerts.read", (ctx, { query }) =>
  csvResponse("alerts.csv", COLUMNS, (paging) => listAlerts(ctx, { ...query, ...paging })),
);
