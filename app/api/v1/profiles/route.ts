import { api } from "@/app/_server/api";
import { listProfiles } from "@/lib/partners/profiles/read-profiles";

export const GET = api("partners.read", async (ctx) => ({ items: await listProfiles(ctx), next: null }));
