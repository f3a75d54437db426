import { api, created } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import type { EntryAction } from "@/lib/mail/queues/states";
import { Refusal } from "@/lib/platform/errors";

const VERBS = new Map<string, EntryAction>([
  ["received", "receive"],
  ["aborted", "abort"],
  ["reload", "reload"],
  ["hold", "hold"],
  ["release", "release"],
]);

export const POST = api<{ number: string; verb: string }>(
  "mailboxes.use",
  once(async (ctx, { params }) => {
    const action = VERBS.get(params.verb);
    if (!action) throw new Refusal("not_found", `An entry takes only ${[...VERBS.keys()].join(", ")}.`);
    const entry = await actOnEntry(ctx, action, params);
    return action === "reload" ? created(entry) : entry;
  }),
);
