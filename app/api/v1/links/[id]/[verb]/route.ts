import { api, readJson } from "@/app/_server/api";
import { pauseLink, startLink, trustKey } from "@/lib/links/control-link";
import { pullNow } from "@/lib/links/pull/request-pull";
import { testLink } from "@/lib/links/test-link";
import { Refusal } from "@/lib/platform/errors";

const VERBS = new Map(Object.entries({ test: testLink, pull: pullNow, pause: pauseLink, start: startLink }));

export const POST = api<{ id: string; verb: string }>("transfers.work", async (ctx, { params, request }) => {
  const { id, verb } = params;
  if (verb === "trust") return trustKey(ctx, { ...(await readJson<{ fingerprint: string }>(request)), id });
  const act = VERBS.get(verb);
  if (!act) throw new Refusal("not_found", `A link takes only ${[...VERBS.keys()].join(", ")}, trust.`);
  return act(ctx, { id });
});
