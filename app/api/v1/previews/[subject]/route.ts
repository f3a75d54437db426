import { api, bodyOf, named, onePage, readJson } from "@/app/_server/api";
import { previewDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { readSample } from "@/lib/partners/read-sample";

export const POST = api<{ subject: string }>("partners.manage", (ctx, { params, request }) => {
  const previews = {
    "delivery-form": async () => previewDeliveryForm(ctx, await readJson(request)),
    parties: async () => onePage(await readSample(ctx, bodyOf(request))),
  };
  return named<() => Promise<object>>(previews, params.subject)();
});
