import { Inbox } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { GatewayOrderTable } from "@/components/cps/gateway-orders";
import { ListCard } from "@/components/cps/list-card";
import { choicesOf } from "@/components/ui/choices";
import type { Filter } from "@/components/ui/filter-bar";
import { STAGES } from "@/lib/cps/desk/lifecycle";
import { listGatewayOrders } from "@/lib/cps/gateway/lists";
import { readCodes } from "@/lib/cps/lists/code-lists";
import { accessPage } from "../frame";

const { draft, sent, handshaken, ...ANSWERED } = STAGES;

const FILTERS: Filter[] = [
  { name: "q", label: "Order or telephone number", kind: "search" },
  { name: "stage", label: "Stage", choices: choicesOf(ANSWERED) },
];

const EMPTY = {
  icon: Inbox,
  title: "No orders received yet",
  text: "Each order file that reaches its mailbox is handshaken, vetted against the line register and answered at once.",
};

export default page("cps.read", (ctx, { query }) =>
  accessPage(ctx, query, "Orders received", async (gateway) => {
    const [orders, codes] = await Promise.all([listGatewayOrders(ctx, { ...query, gateway }), readCodes(ctx)]);
    const body = (
      <ListCard path="/cps/access" query={query} page={orders} filters={FILTERS} empty={EMPTY}>
        <GatewayOrderTable orders={orders.items} codes={codes} />
      </ListCard>
    );
    return { body };
  }),
);
