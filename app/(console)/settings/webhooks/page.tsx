import { page } from "@/app/_server/guarded-page";
import { Webhooks } from "@/components/alerts/webhooks";
import { SettingsHeader } from "@/components/settings/settings-header";
import { listWebhooks } from "@/lib/oversight/webhooks/webhooks";

export default page("settings.read", async (ctx) => (
  <>
    <SettingsHeader current="Webhooks" />
    <Webhooks webhooks={await listWebhooks(ctx)} />
  </>
));
