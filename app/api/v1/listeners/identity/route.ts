import { api } from "@/app/_server/api";
import { getIdentity } from "@/lib/listeners/identity/server-identity";

export const GET = api("connections.read", getIdentity);
