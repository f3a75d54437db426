import { api } from "@/app/_server/api";
import { findByName } from "@/lib/oversight/find";

export const GET = api("mail.read", (ctx, { query }) => findByName(ctx, query.q ?? ""));
