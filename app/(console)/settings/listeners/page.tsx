import { page } from "@/app/_server/guarded-page";
import { RulesForm } from "@/components/listeners/rules-form";
import { ServerIdentity } from "@/components/listeners/server-identity";
import { SettingsHeader } from "@/components/settings/settings-header";
import { getRules } from "@/lib/listeners/guard/rules";
import { getIdentity } from "@/lib/listeners/identity/server-identity";

export default page("settings.read", async (ctx) => (
  <>
    <SettingsHeader current="Listeners" />
    <div className="grid max-w-5xl grid-cols-1 gap-4">
      <RulesForm rules={await getRules(ctx)} />
      <ServerIdentity identity={await getIdentity(ctx)} />
    </div>
  </>
));
