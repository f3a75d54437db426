import { notFound } from "next/navigation";
import { page } from "@/app/_server/guarded-page";
import { DraftForm } from "@/components/trade/draft-form";
import { PageHeader } from "@/components/ui/layout";
import { pathTo } from "@/components/ui/links";
import { draftLetter } from "@/lib/trade/answer/drafts";
import { getOrder } from "@/lib/trade/orders/get-order";
import { type LetterKind, orderTitle } from "@/lib/trade/words";
import { orWhyNot } from "../../../frame";

const FORMS: Record<LetterKind, { title: string; fromBuyer?: true }> = {
  acknowledgement: { title: "Acknowledgement" },
  delivery: { title: "Delivery notice" },
  invoice: { title: "Invoice" },
  amendment: { title: "Amendment", fromBuyer: true },
  cancellation: { title: "Cancellation", fromBuyer: true },
  chaser: { title: "Chaser", fromBuyer: true },
};

export default page<{ id: string; kind: LetterKind }>("trade.work", async (ctx, { params, query }) => {
  if (!Object.hasOwn(FORMS, params.kind)) notFound();
  const { title, fromBuyer } = FORMS[params.kind];
  const draft = await orWhyNot(draftLetter(ctx, { ...query, ...params }));
  const order = typeof draft === "string" ? await getOrder(ctx, params) : draft.order;
  const [from, to] = fromBuyer ? [order.buyer, order.supplier] : [order.supplier, order.buyer];
  return (
    <>
      <PageHeader
        parent={{ href: pathTo.tradeOrder(order.id), label: orderTitle(order) }}
        title={title}
        summary={`From ${from.name} to ${to.name}${order.test ? ", as a test" : ""}. You see it before it is sent.`}
      />
      <DraftForm key={JSON.stringify([params, query])} draft={draft} />
    </>
  );
});
