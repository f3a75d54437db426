"use server";

import { action } from "@/app/_server/action";
import { changeAlertRules } from "@/lib/oversight/alerts/rule-settings";
import { assignAlert, commentOnAlert, dismissAlert } from "@/lib/oversight/alerts/work-alerts";
import { resendDelivery, resendFailed } from "@/lib/oversight/deliveries/delivery-log";
import { removeMailServer, saveMailServer } from "@/lib/oversight/email/mail-server";
import { sendTestEmail } from "@/lib/oversight/email/test-email";
import {
  addWebhook,
  changeWebhook,
  deleteWebhook,
  replaceSecret,
  testWebhook,
} from "@/lib/oversight/webhooks/webhooks";

export const assignAlertAction = action("alerts.work", assignAlert);
export const commentOnAlertAction = action("alerts.work", commentOnAlert);
export const dismissAlertAction = action("alerts.work", dismissAlert);
export const resendDeliveryAction = action("alerts.work", resendDelivery);
export const resendFailedAction = action("alerts.work", resendFailed);
export const changeAlertRulesAction = action("settings.manage", changeAlertRules);
export const saveMailServerAction = action("settings.manage", saveMailServer);
export const removeMailServerAction = action("settings.manage", removeMailServer);
export const sendTestEmailAction = action("settings.manage", sendTestEmail);
export const addWebhookAction = action("settings.manage", addWebhook);
export const changeWebhookAction = action("settings.manage", changeWebhook);
export const deleteWebhookAction = action("settings.manage", deleteWebhook);
export const replaceSecretAction = action("settings.manage", replaceSecret);
export const testWebhookAction = action("settings.manage", testWebhook);
