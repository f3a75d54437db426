import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { exportFile } from "@/lib/mail/files/export-file";

export const GET = api<{ id: string }>("mail.read", async (ctx, { params, query }) => {
  const download = await exportFile(ctx, { ...query, ...params });
  return downloadResponse(download, download.type);
});
