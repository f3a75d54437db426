import { api } from "@/app/_server/api";
import { holdQueue } from "@/lib/links/queues";
import { Refusal } from "@/lib/platform/errors";

export const POST = api<{ id: string; verb: string }>("transfers.work", (ctx, { params: { id, verb } }) => {
  if (verb !== "hold" && verb !== "release") throw new Refusal("not_found", "A queue takes only hold, release.");
  return holdQueue(ctx, { id, held: verb === "hold" });
});
