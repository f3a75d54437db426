import { page } from "@/app/_server/guarded-page";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Tokens } from "@/components/settings/tokens";
import { listTokens } from "@/lib/platform/access/tokens";

export default page("settings.read", async (ctx) => (
  <>
    <SettingsHeader current="API tokens" />
    <Tokens tokens={await listTokens(ctx)} />
  </>
));
