import { page } from "@/app/_server/guarded-page";
import { OrderButtons } from "@/components/cps/order-buttons";
import { OrderAmendments, OrderFacts, OrderNotice, OrderTimeline } from "@/components/cps/order-story";
import { SandboxBadge, StageBadge } from "@/components/cps/parts";
import { EvidenceButtons } from "@/components/evidence/evidence-buttons";
import { LegalHoldNotices } from "@/components/evidence/legal-holds";
import { PageHeader } from "@/components/ui/layout";
import { getOrder } from "@/lib/cps/desk/get-order";
import { formatPhone, kindLabel } from "@/lib/cps/words";
import { legalHoldsOn } from "@/lib/oversight/evidence/legal-holds";
import { sandboxBar } from "../../frame";

export default page<{ id: string }>("cps.read", async (ctx, { params }) => {
  const order = await getOrder(ctx, params.id);
  return (
    <>
      <PageHeader
        title={order.orderNumber}
        parent={{ href: "/cps", label: "CPS" }}
        badges={
          <>
            <StageBadge stage={order.stage} />
            <SandboxBadge shown={order.sandbox} />
          </>
        }
        summary={`${kindLabel(order.kind)} for ${formatPhone(order.cli)}`}
      >
        <EvidenceButtons kind="cpsOrder" id={order.id} />
        <OrderButtons order={order} />
      </PageHeader>
      <LegalHoldNotices on="cpsOrder" holds={await legalHoldsOn(ctx, { kind: "cpsOrder", id: order.id })} />
      {order.sandbox && (await sandboxBar(ctx, order.stage === "confirmed" ? order.switchDate : null))}
      <OrderNotice order={order} />
      <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <div className="grid min-w-0 gap-4">
          <OrderTimeline order={order} />
          <OrderAmendments order={order} />
        </div>
        <OrderFacts order={order} />
      </div>
    </>
  );
});
