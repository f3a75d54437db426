import { page } from "@/app/_server/guarded-page";
import { NoDesk } from "@/components/cps/first-steps";
import { OrderForm } from "@/components/cps/order-form";
import { PageHeader } from "@/components/ui/layout";
import { readTemplate, usualPair } from "@/lib/cps/desk/order-templates";
import { listFreeLines } from "@/lib/cps/gateway/lists";
import { listOperators, pairsAmong } from "@/lib/cps/operators";
import { SANDBOX } from "@/lib/cps/sandbox";

export default page("cps.work", async (ctx, { query }) => {
  const [operators, given, freeLines] = await Promise.all([
    listOperators(ctx),
    readTemplate(ctx, query),
    listFreeLines(ctx, SANDBOX.gateway),
  ]);
  const pairs = pairsAmong(operators);
  const pair = await usualPair(ctx, pairs, given);
  return (
    <div className="mx-auto grid w-full max-w-5xl gap-4">
      <PageHeader title="New order" parent={{ href: "/cps", label: "CPS" }} />
      {pair ? <OrderForm pairs={pairs} pair={pair} given={given} freeLines={freeLines} /> : <NoDesk />}
    </div>
  );
});
