import { page } from "@/app/_server/guarded-page";
import { RequestForm } from "@/components/trade/return-forms";
import { PageHeader } from "@/components/ui/layout";
import { Between } from "../../frame";

export default page("trade.work", async (ctx, { query }) => (
  <>
    <PageHeader
      parent={{ href: "/trade/returns", label: "Returns" }}
      title="Request a return"
      summary="Choose who has the books, and who supplied them."
    />
    <Between ctx={ctx} query={query} buyerLabel="Customer">
      {(pair) => <RequestForm {...pair} />}
    </Between>
  </>
));
