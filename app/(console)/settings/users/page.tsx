import { page } from "@/app/_server/guarded-page";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Users } from "@/components/settings/users";
import { listUsers } from "@/lib/platform/access/users";

export default page("settings.read", async (ctx) => (
  <>
    <SettingsHeader current="Users" />
    <Users users={await listUsers(ctx)} />
  </>
));
