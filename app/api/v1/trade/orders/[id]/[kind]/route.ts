import { api, bodyWith, named } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { acknowledgeOrder } from "@/lib/trade/answer/acknowledge-order";
import { amendOrder, cancelOrder, chaseOrder } from "@/lib/trade/answer/change-order";
import { draftLetter } from "@/lib/trade/answer/drafts";
import { sendDelivery } from "@/lib/trade/answer/send-delivery";
import { sendInvoice } from "@/lib/trade/answer/send-invoice";
import { sentResponse } from "../../../answers";

const SENDERS = {
  acknowledgement: acknowledgeOrder,
  delivery: sendDelivery,
  invoice: sendInvoice,
  amendment: amendOrder,
  cancellation: cancelOrder,
  chaser: chaseOrder,
};

type Params = { id: string; kind: string };

/** The form, filled in from the order. Its `values` can be posted back. */
export const GET = api<Params>("trade.work", (ctx, { params, query }) =>
  draftLetter(ctx, { ...query, ...params } as never),
);

export const POST = api<Params>(
  "trade.work",
  once(async (ctx, { request, params }) =>
    sentResponse(await named(SENDERS, params.kind)(ctx, await bodyWith(request, { id: params.id }))),
  ),
);
