import { page } from "@/app/_server/guarded-page";
import { PublishForm } from "@/components/trade/publish-form";
import { PageHeader } from "@/components/ui/layout";
import { Between } from "../../frame";

export default page("trade.work", async (ctx, { query }) => (
  <>
    <PageHeader
      parent={{ href: "/trade/catalogue", label: "Catalogue" }}
      title="Publish prices"
      summary="Sends a spreadsheet from a supplier to a customer, as a BIC price and availability file. A preview shows its first 100 products."
    />
    <Between ctx={ctx} query={query} buyerLabel="Customer">
      {(pair) => <PublishForm {...pair} />}
    </Between>
  </>
));
