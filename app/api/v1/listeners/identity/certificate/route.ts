import { api, readJson } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadCertificate, renewCertificate, uploadCertificate } from "@/lib/listeners/identity/server-identity";

export const GET = api("connections.read", async (ctx) => downloadResponse(await downloadCertificate(ctx)));
export const PUT = api("connections.manage", async (ctx, { request }) =>
  uploadCertificate(ctx, await readJson(request)),
);
export const POST = api("connections.manage", renewCertificate);
