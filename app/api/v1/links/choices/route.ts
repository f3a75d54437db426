import { api } from "@/app/_server/api";
import { readLinkChoices } from "@/lib/links/read-links";

export const GET = api("links.manage", readLinkChoices);
