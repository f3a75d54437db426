import { Cable } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { LinkTable } from "@/components/links/link-table";
import { TransfersHeader } from "@/components/transfers/transfers-header";
import { Go } from "@/components/ui/act";
import { Card, Empty } from "@/components/ui/layout";
import { listLinks } from "@/lib/links/read-links";

export default page("transfers.read", async (ctx) => {
  const { items } = await listLinks(ctx, {});
  return (
    <>
      <TransfersHeader current="Links">
        <Go variant="primary" needs="links.manage" href="/transfers/links/new">
          Add a link
        </Go>
      </TransfersHeader>
      <Card>
        {items.length > 0 ? (
          <LinkTable links={items} />
        ) : (
          <Empty icon={Cable} title="No links yet">
            An admin adds one for each partner who runs a server of their own. You will need its address and a login.
          </Empty>
        )}
      </Card>
    </>
  );
});
