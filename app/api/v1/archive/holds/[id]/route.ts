import { api } from "@/app/_server/api";
import { releaseLegalHold } from "@/lib/oversight/evidence/legal-holds";

export const DELETE = api<{ id: string }>("archive.manage", (ctx, { params }) => releaseLegalHold(ctx, params));
