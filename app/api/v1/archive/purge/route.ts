import { api } from "@/app/_server/api";
import { requestPurge } from "@/lib/oversight/evidence/archive";

export const POST = api("archive.manage", async (ctx) => Response.json(await requestPurge(ctx), { status: 202 }));
