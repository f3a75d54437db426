import { page } from "@/app/_server/guarded-page";
import { EditForm } from "@/components/partners/edit-form";
import { PageHeader } from "@/components/ui/layout";
import { pathTo } from "@/components/ui/links";
import { getPartner } from "@/lib/partners/read-partners";

export default page<{ id: string }>("partners.manage", async (ctx, { params }) => {
  const partner = await getPartner(ctx, params);
  return (
    <div className="grid max-w-2xl grid-cols-1 gap-4">
      <PageHeader parent={{ href: pathTo.partner(partner.id), label: partner.name }} title="Edit" />
      <EditForm partner={partner} />
    </div>
  );
});
