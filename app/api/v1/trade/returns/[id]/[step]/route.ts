import { api, bodyWith, named } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { draftReturnStep } from "@/lib/trade/returns/draft-return";
import { authoriseReturn, confirmReturn } from "@/lib/trade/returns/send-returns";
import { sentResponse } from "../../../answers";

const STEPS = { authorisation: authoriseReturn, confirmation: confirmReturn };

type Params = { id: string; step: string };

export const GET = api<Params>("trade.work", (ctx, { params, query }) =>
  draftReturnStep(ctx, { ...query, ...params } as never),
);

export const POST = api<Params>(
  "trade.work",
  once(async (ctx, { request, params }) =>
    sentResponse(await named(STEPS, params.step)(ctx, await bodyWith(request, { id: params.id }))),
  ),
);
