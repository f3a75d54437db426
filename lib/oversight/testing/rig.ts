import { onTestFinished } from "vitest";
import { WATCH_OPTIONS } from "@/lib/cli/alert-causes";
import { asSystem } from "@/lib/platform/context";
import { checkRules } from "../alerts/check-rules";
import { listAlerts } from "../alerts/read-alerts";
import { deliverDue } from "../deliveries/courier";
import { listDeliveries } from "../deliveries/delivery-log";
import { followChanges } from "../deliveries/follow";
import { saveMailServer } from "../email/mail-server";
import { addWebhook } from "../webhooks/webhooks";
import { httpServer, smtpServer } from "./servers";

export async function forThisTest(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

/** Adds to a test hub what a worker would do, to be done when the test says. */
export function watched(base) {
  const system = asSystem(base.hub);
  return {
    ...base,
    system,
    /** Checks the rules, and gives the open alerts, oldest first. */
    async check(filter = {}) {
      await checkRules(system, WATCH_OPTIONS.finders);
      return (await listAlerts(base.auditor, filter)).items.reverse();
    },
    async deliver() {
      await followChanges(system);
      await deliverDue(system);
    },
    log: async (filter = {}) => (await listDeliveries(base.auditor, filter)).items.reverse(),
    async mailServer() {
      const server = await forThisTest(smtpServer());
      await saveMailServer(base.admin, server.settings);
      return server;
    },
    async webhook(topics, more = {}) {
      const server = await forThisTest(httpServer());
      const { id, secret } = await addWebhook(base.admin, { name: "ERP", url: `${server.url}/in`, topics, ...more });
      return Object.assign(server, { id, secret });
    },
  };
}
