import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { sendTest } from "../deliveries/courier";
import { testEmail } from "./schemas";

export async function sendTestEmail(ctx: Context, input: z.input<typeof testEmail>): Promise<{ summary: string }> {
  authorise(ctx, "settings.manage");
  return sendTest(ctx, {
    recipient: parseInput(testEmail, input).to,
    subject: "Postroom can send email",
    payload: [{ text: `${ctx.actor.name} asked for this test. Alerts will come the same way.` }],
  });
}
