import { page } from "@/app/_server/guarded-page";
import { LinkForm } from "@/components/links/link-form";
import { PageHeader } from "@/components/ui/layout";
import { pathTo } from "@/components/ui/links";
import { getLink, readLinkChoices } from "@/lib/links/read-links";

export default page<{ id: string }>("links.manage", async (ctx, { params }) => {
  const [link, choices] = await Promise.all([getLink(ctx, params), readLinkChoices(ctx)]);
  return (
    <>
      <PageHeader title="Edit" parent={{ href: pathTo.link(link.id), label: link.name }} />
      <LinkForm link={link} choices={choices} />
    </>
  );
});
