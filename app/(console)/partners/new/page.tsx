import { page } from "@/app/_server/guarded-page";
import { BLANK_PARTNER, withIdentity } from "@/components/partners/draft";
import { OnboardForm } from "@/components/partners/onboard-form";
import { PageHeader } from "@/components/ui/layout";

/** A held file's remedy can hand over the identity that it did not know. */
export default page("partners.manage", async (_, { query: { name = "", value, qualifier = "", use } }) => {
  const initial = value
    ? withIdentity(BLANK_PARTNER, { name, value, qualifier, use: use === "test" ? use : "live" })
    : BLANK_PARTNER;
  return (
    <div className="grid max-w-2xl grid-cols-1 gap-4">
      <PageHeader parent={{ href: "/partners", label: "Partners" }} title="Onboard a partner" />
      <OnboardForm initial={initial} />
    </div>
  );
});
