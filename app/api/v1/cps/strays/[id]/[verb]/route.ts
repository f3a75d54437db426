import { api, named } from "@/app/_server/api";
import { dismissStray } from "@/lib/cps/files/remedies";

const WHOLE_FILE = { dismiss: false, "dismiss-file": true };

export const POST = api<{ id: string; verb: string }>("cps.work", (ctx, { params: { id, verb } }) =>
  dismissStray(ctx, { id, wholeFile: named(WHOLE_FILE, verb) }),
);
