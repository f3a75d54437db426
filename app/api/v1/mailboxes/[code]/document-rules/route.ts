import { api, readJson } from "@/app/_server/api";
import { getDocumentRules, saveDocumentRules } from "@/lib/partners/profiles/document-rules";

export const GET = api<{ code: string }>("partners.read", (ctx, { params }) =>
  getDocumentRules(ctx, { mailbox: params.code }),
);

export const PUT = api<{ code: string }>("partners.manage", async (ctx, { params, request }) =>
  saveDocumentRules(ctx, { mailbox: params.code, rules: await readJson(request) }),
);
