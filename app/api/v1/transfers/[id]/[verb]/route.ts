import { api } from "@/app/_server/api";
import { actOnTransfers } from "@/lib/links/transfers/act-on-transfers";
import { getTransfer } from "@/lib/links/transfers/read-transfers";
import type { TransferAction } from "@/lib/links/transfers/states";
import { Refusal } from "@/lib/platform/errors";

export const POST = api<{ id: string; verb: TransferAction }>(
  "transfers.work",
  async (ctx, { params: { id, verb } }) => {
    const { refused } = await actOnTransfers(ctx, { action: verb, ids: [id] });
    const transfer = await getTransfer(ctx, { id });
    if (refused[0]) throw new Refusal("conflict", refused[0].message);
    return transfer;
  },
);
