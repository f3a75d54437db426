import { api, created } from "@/app/_server/api";
import { createSandbox, SANDBOX } from "@/lib/cps/sandbox";

export const POST = api("cps.manage", async (ctx) => {
  await createSandbox(ctx);
  return created(SANDBOX);
});
