import { api, created } from "@/app/_server/api";
import { createSandbox, readSandbox, SANDBOX } from "@/lib/cps/sandbox";
import { found } from "@/lib/cps/site";

export const GET = api("cps.read", async (ctx) => found(await readSandbox(ctx), "sandbox"));

export const POST = api("cps.manage", async (ctx) => {
  await createSandbox(ctx);
  return created(SANDBOX);
});
