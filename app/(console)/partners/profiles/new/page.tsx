import { page } from "@/app/_server/guarded-page";
import { ProfileForm } from "@/components/profiles/profile-form";
import { pathToProfile } from "@/components/profiles/rule-words";
import { PageHeader } from "@/components/ui/layout";
import { type Profile, profileSchema } from "@/lib/formats";
import { formatName } from "@/lib/mail/files/file-words";
import { getProfile } from "@/lib/partners/profiles/read-profiles";

export default page("partners.manage", async (ctx, { query }) => {
  const from = query.from ? (await getProfile(ctx, { id: query.from })).profile : undefined;
  const format = profileSchema.shape.format.catch("tradacoms").parse(query.format);
  // A copy is never suggested, or making one would change how other partners' files are checked.
  const profile: Profile = { format, conventions: {}, rules: [], ...from, id: "", name: "", recognise: [] };
  const title = from ? `Copy ${from.name}` : `New profile for ${formatName(format)}`;
  return (
    <>
      <PageHeader parent={{ href: pathToProfile(), label: "Profiles" }} title={title} />
      <ProfileForm key={title} profile={profile} version={0} />
    </>
  );
});
