import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { exportTransferLog } from "@/lib/links/transfers/export-log";

export const GET = api<{ id: string }>("transfers.read", async (ctx, { params, query }) =>
  downloadResponse(await exportTransferLog(ctx, { ...query, ...params })),
);
