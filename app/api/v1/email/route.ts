import { api, readJson } from "@/app/_server/api";
import { getMailServer, removeMailServer, saveMailServer } from "@/lib/oversight/email/mail-server";

export const GET = api("settings.read", getMailServer);

export const PUT = api("settings.manage", async (ctx, { request }) => saveMailServer(ctx, await readJson(request)));

export const DELETE = api("settings.manage", removeMailServer);
