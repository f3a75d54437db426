import { api, bodyWith, created, onePage } from "@/app/_server/api";
import { addUser, listUsers } from "@/lib/platform/access/users";

export const GET = api("settings.read", async (ctx) => onePage(await listUsers(ctx)));

export const POST = api("settings.manage", async (ctx, { request }) =>
  created(await addUser(ctx, await bodyWith(request))),
);
