import { api, readJson } from "@/app/_server/api";
import { changeStation, getStation } from "@/lib/partners/as2/station";

export const GET = api("partners.read", getStation);

export const PUT = api("settings.manage", async (ctx, { request }) => changeStation(ctx, await readJson(request)));
