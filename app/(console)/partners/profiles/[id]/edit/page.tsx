import { page } from "@/app/_server/guarded-page";
import { ProfileForm } from "@/components/profiles/profile-form";
import { pathToProfile } from "@/components/profiles/rule-words";
import { PageHeader } from "@/components/ui/layout";
import { getProfile } from "@/lib/partners/profiles/read-profiles";
import { Refusal } from "@/lib/platform/errors";

export default page<{ id: string }>("partners.manage", async (ctx, { params }) => {
  const { profile, version } = await getProfile(ctx, params);
  if (version === 0)
    throw new Refusal("invalid", "A built-in profile cannot be changed. Copy it, and change the copy.");
  return (
    <>
      <PageHeader parent={{ href: pathToProfile(profile.id), label: profile.name }} title="Edit" />
      <ProfileForm profile={profile} version={version} />
    </>
  );
});
