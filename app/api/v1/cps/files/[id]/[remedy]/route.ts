import { api } from "@/app/_server/api";
import { type RemedyName, remedyFile } from "@/lib/cps/files/remedies";

export const POST = api<{ id: string; remedy: string }>("cps.work", (ctx, { params: { id, remedy } }) =>
  remedyFile(ctx, { id, remedy: remedy as RemedyName }),
);
