import { page } from "@/app/_server/guarded-page";
import { OrderForm } from "@/components/trade/order-form";
import { PageHeader } from "@/components/ui/layout";
import { listProfiles } from "@/lib/partners/profiles/read-profiles";
import { draftOrder } from "@/lib/trade/answer/drafts";
import { Between } from "../../frame";

export default page("trade.work", async (ctx, { query }) => {
  const profiles = (await listProfiles(ctx)).map(({ profile: { id, name, format } }) => ({ id, name, format }));
  return (
    <>
      <PageHeader
        parent={{ href: "/trade", label: "Trade" }}
        title="New order"
        summary="Choose the two mailboxes. The form starts from their last order."
      />
      <Between ctx={ctx} query={query}>
        {async (pair) => <OrderForm initial={await draftOrder(ctx, pair)} profiles={profiles} />}
      </Between>
    </>
  );
});
