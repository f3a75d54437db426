import { api, readJson } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadAtConsole } from "@/lib/listeners/terminal/console";

export const POST = api("mail.read", async (ctx, { request }) =>
  downloadResponse(await downloadAtConsole(ctx, await readJson(request))),
);
