import { page } from "@/app/_server/guarded-page";
import { GeneralForm } from "@/components/settings/general-form";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Card } from "@/components/ui/layout";
import { readSettings } from "@/lib/platform/settings/settings";

export default page("settings.read", async (ctx) => {
  const settings = await readSettings(ctx);
  const zones = [...new Set(["UTC", settings.timeZone, ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <>
      <SettingsHeader current="General" />
      <div className="max-w-md">
        <Card padded>
          <GeneralForm settings={settings} zones={zones} />
        </Card>
      </div>
    </>
  );
});
