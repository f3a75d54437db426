import { api } from "@/app/_server/api";
import { listMailboxChoices } from "@/lib/partners/read-partners";

export const GET = api("partners.read", listMailboxChoices);
