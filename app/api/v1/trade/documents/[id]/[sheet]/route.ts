import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { printPallets } from "@/lib/trade/answer/print-pallets";

export const GET = api<{ id: string; sheet: string }>("orders.read", async (ctx, { params }) =>
  downloadResponse(await printPallets(ctx, params as never), "application/pdf"),
);
