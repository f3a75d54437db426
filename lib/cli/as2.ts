import { answerAs2 } from "@/lib/listeners/as2/handler";
import { Switchboard } from "@/lib/listeners/guard/switchboard";
import { publishListener } from "@/lib/listeners/start-listeners";
import type { Hub } from "@/lib/platform/context";
import type { Handler } from "./http-server";

export interface RunningAs2 {
  /** Answers AS2's own paths, and leaves the rest to `next`. */
  before(next: Handler): Handler;
  stop(): Promise<void>;
}

/** AS2 is answered on the HTTP server's port, in front of the pages. */
export async function openAs2(hub: Hub, databaseUrl: string, port: number): Promise<RunningAs2> {
  const board = await Switchboard.start(hub, databaseUrl);
  await publishListener(board, { name: "as2", port, fault: null });
  return {
    before: (next) => async (request, response) => {
      if (!(await answerAs2(board, request, response))) await next(request, response);
    },
    stop: () => board.stop(),
  };
}
