import { api, readJson } from "@/app/_server/api";
import { sendTestEmail } from "@/lib/oversight/email/test-email";

export const POST = api("settings.manage", async (ctx, { request }) => sendTestEmail(ctx, await readJson(request)));
