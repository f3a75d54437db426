import { page } from "@/app/_server/guarded-page";
import { MailServerCard } from "@/components/alerts/mail-server";
import { AlertRulesForm } from "@/components/alerts/rules-form";
import { SettingsHeader } from "@/components/settings/settings-header";
import { getAlertRules } from "@/lib/oversight/alerts/rule-settings";
import { getMailServer } from "@/lib/oversight/email/mail-server";

export default page("settings.read", async (ctx) => {
  const [{ server }, settings] = await Promise.all([getMailServer(ctx), getAlertRules(ctx)]);
  return (
    <>
      <SettingsHeader current="Alerts and email" />
      <div className="grid max-w-5xl grid-cols-1 gap-4">
        <MailServerCard server={server} />
        <AlertRulesForm settings={settings} />
      </div>
    </>
  );
});
