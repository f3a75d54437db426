import { page } from "@/app/_server/guarded-page";
import { LinkForm } from "@/components/links/link-form";
import { PageHeader } from "@/components/ui/layout";
import { readLinkChoices } from "@/lib/links/read-links";

export default page("links.manage", async (ctx, { query }) => (
  <>
    <PageHeader
      title="Add a link"
      parent={{ href: "/transfers/links", label: "Links" }}
      summary="A link that pushes starts on whatever waits in the mailbox as soon as it is added."
    />
    <LinkForm mailbox={query.mailbox} choices={await readLinkChoices(ctx)} />
  </>
));
