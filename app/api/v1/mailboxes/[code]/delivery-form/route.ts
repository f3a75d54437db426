import { api, readJson } from "@/app/_server/api";
import { getDeliveryForm, saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";

export const GET = api<{ code: string }>("partners.read", (ctx, { params }) =>
  getDeliveryForm(ctx, { mailbox: params.code }),
);

export const PUT = api<{ code: string }>("partners.manage", async (ctx, { params, request }) =>
  saveDeliveryForm(ctx, { mailbox: params.code, form: await readJson(request) }),
);
