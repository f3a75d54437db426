import { api } from "@/app/_server/api";
import type { Context } from "@/lib/platform/context";
import { MINUTE } from "@/lib/platform/time";
import { webRuntime } from "@/lib/platform/web-runtime";

/** The browser connects again by itself, which checks the session anew and keeps proxies from timing out. */
const STREAM_LENGTH = MINUTE;

const PARTNER_REFRESH_MS = 10_000;

/** When notices come would tell a partner when others are busy, so its pages are read again by the clock. */
function follow({ actor, live }: Context, tell: () => void): () => void {
  if (actor.role !== "partner") return live.subscribe(tell);
  const timer = setInterval(tell, PARTNER_REFRESH_MS);
  return () => clearInterval(timer);
}

/** Server-sent events that say only that something changed. A page then reads what its role may. */
export const GET = api("account.own", async (ctx) => {
  const { stopping } = webRuntime();
  let finish = (): void => undefined;
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const unsubscribe = follow(ctx, () => {
        // A browser that has stopped reading already has a notice waiting.
        if ((controller.desiredSize ?? 0) > 0) controller.enqueue(Buffer.from("data: changed\n\n"));
      });
      const close = (): void => {
        finish();
        controller.close();
      };
      const timer = setTimeout(close, stopping.aborted ? 0 : STREAM_LENGTH);
      stopping.addEventListener("abort", close);
      finish = () => {
        unsubscribe();
        clearTimeout(timer);
        stopping.removeEventListener("abort", close);
      };
      controller.enqueue(Buffer.from("retry: 1000\n\n"));
    },
    cancel: () => finish(),
  });
  const headers = {
    "content-type": "text/event-stream",
    "cache-control": "no-store, no-transform",
    "x-accel-buffering": "no",
  };
  return new Response(body, { headers });
});
