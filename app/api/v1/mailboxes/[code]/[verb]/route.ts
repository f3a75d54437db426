import { api, bodyWith, named } from "@/app/_server/api";
import { addIdentity, allowExchange, resetMailboxPassword, setSwitcher } from "@/lib/partners/adjust-partner";

export const POST = api<{ code: string; verb: string }>("partners.manage", (ctx, { params, request }) => {
  const mailbox = params.code;
  const verbs = {
    identities: async () => addIdentity(ctx, await bodyWith(request, { mailbox })),
    exchange: async () => allowExchange(ctx, await bodyWith(request, { mailbox })),
    switcher: async () => setSwitcher(ctx, await bodyWith(request, { mailbox })),
    "reset-password": async () => ({ password: await resetMailboxPassword(ctx, { mailbox }) }),
  };
  return named<() => Promise<unknown>>(verbs, params.verb)();
});
