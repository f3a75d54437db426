import { api, readJson } from "@/app/_server/api";
import { changeArchive, getArchive } from "@/lib/oversight/evidence/archive";

export const GET = api("settings.read", getArchive);

export const PUT = api("archive.manage", async (ctx, { request }) => changeArchive(ctx, await readJson(request)));
