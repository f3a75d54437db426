import { api, created, readJson } from "@/app/_server/api";
import { correctFile } from "@/lib/mail/corrections/correct-file";

type Body = Parameters<typeof correctFile>[1];

export const POST = api<{ id: string }>("mail.work", async (ctx, { params, request }) =>
  created(await correctFile(ctx, { ...(await readJson<Body>(request)), ...params })),
);
