import { getAlert, listAlerts, listAssignees } from "@/lib/oversight/alerts/read-alerts";
import { changeAlertRules, getAlertRules } from "@/lib/oversight/alerts/rule-settings";
import { alertComment, alertFilter, assignment, rulesChange } from "@/lib/oversight/alerts/schemas";
import { assignAlert, commentOnAlert, dismissAlert } from "@/lib/oversight/alerts/work-alerts";
import { getDelivery, listDeliveries, resendDelivery, resendFailed } from "@/lib/oversight/deliveries/delivery-log";
import { deliveryFilter, failedDeliveries } from "@/lib/oversight/deliveries/schemas";
import { getMailServer, removeMailServer, saveMailServer } from "@/lib/oversight/email/mail-server";
import { mailServer, testEmail } from "@/lib/oversight/email/schemas";
import { sendTestEmail } from "@/lib/oversight/email/test-email";
import { readOverview } from "@/lib/oversight/overview";
import { availabilityQuery, listAvailability } from "@/lib/oversight/reports/availability";
import { listPartnerTraffic, trafficQuery } from "@/lib/oversight/reports/traffic";
import { newWebhook, webhookChange } from "@/lib/oversight/webhooks/schemas";
import {
  addWebhook,
  changeWebhook,
  deleteWebhook,
  listWebhooks,
  replaceSecret,
  testWebhook,
} from "@/lib/oversight/webhooks/webhooks";
import { byId } from "@/lib/platform/access/schemas";
import { CSV, op, type Operations, WHOLE } from "../operation";

export const alerts = {
  "GET /overview": op("mail.read", "Read the Overview", readOverview),
  "GET /overview/partners": op("mail.read", "List traffic by partner", listPartnerTraffic, trafficQuery),
  "GET /overview/availability": op("cps.read", "List CPS availability by week", listAvailability, availabilityQuery),
  "GET /alerts": op("alerts.read", "List alerts", listAlerts, alertFilter),
  "GET /alerts/csv": op("alerts.read", "Export alerts", CSV, alertFilter, WHOLE),
  "GET /alerts/assignees": op("alerts.read", "List who can be given an alert", listAssignees),
  "GET /alerts/{id}": op("alerts.read", "Read an alert", getAlert, byId),
  "POST /alerts/{id}/assign": op("alerts.work", "Assign an alert", assignAlert, assignment, {
    example: { userId: 1 },
    notes: "`userId` is from `GET /alerts/assignees`, or null.",
  }),
  "POST /alerts/{id}/comments": op("alerts.work", "Comment on an alert", commentOnAlert, alertComment, { status: 201 }),
  "POST /alerts/{id}/dismiss": op("alerts.work", "Dismiss an alert", dismissAlert, byId),
  "GET /alert-rules": op("settings.read", "Read the alert rules", getAlertRules),
  "PATCH /alert-rules": op("settings.manage", "Change the alert rules", changeAlertRules, rulesChange, {
    example: { recipients: ["desk@example.com"] },
  }),
  "GET /email": op("settings.read", "Read the mail server's settings", getMailServer),
  "PUT /email": op("settings.manage", "Set the mail server", saveMailServer, mailServer),
  "DELETE /email": op("settings.manage", "Remove the mail server", removeMailServer),
  "POST /email/test": op("settings.manage", "Send a test email", sendTestEmail, testEmail, {
    example: { to: "desk@example.com" },
  }),
  "GET /webhooks": op("settings.read", "List webhooks", listWebhooks),
  "POST /webhooks": op("settings.manage", "Add a webhook", addWebhook, newWebhook, {
    status: 201,
    notes: "The signing secret is in this answer alone.",
  }),
  "PATCH /webhooks/{id}": op("settings.manage", "Change a webhook", changeWebhook, webhookChange, {
    example: { paused: true },
  }),
  "DELETE /webhooks/{id}": op("settings.manage", "Delete a webhook", deleteWebhook, byId),
  "POST /webhooks/{id}/secret": op("settings.manage", "Replace a webhook's secret", replaceSecret, byId),
  "POST /webhooks/{id}/test": op("settings.manage", "Call a webhook as a test", testWebhook, byId),
  "GET /deliveries": op("alerts.read", "List emails and webhook calls", listDeliveries, deliveryFilter, {
    notes: "`to` is `email`, or a webhook's id.",
  }),
  "POST /deliveries/resend": op("alerts.work", "Send again all that failed", resendFailed, failedDeliveries, {
    inQuery: true,
    notes: "`to` is `email`, or a webhook's id.",
  }),
  "GET /deliveries/{id}": op("alerts.read", "Read a delivery, with its attempts", getDelivery, byId),
  "POST /deliveries/{id}/resend": op("alerts.work", "Send a delivery again", resendDelivery, byId),
} satisfies Operations;
