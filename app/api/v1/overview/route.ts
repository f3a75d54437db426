import { api } from "@/app/_server/api";
import { readOverview } from "@/lib/oversight/overview";

export const GET = api("mail.read", readOverview);
