import { api, onePage, readJson } from "@/app/_server/api";
import { saveProfile } from "@/lib/partners/profiles/change-profiles";
import { listProfiles } from "@/lib/partners/profiles/read-profiles";

export const GET = api("partners.read", async (ctx) => onePage(await listProfiles(ctx)));

export const POST = api("partners.manage", async (ctx, { request }) => saveProfile(ctx, await readJson(request)));
