import { api } from "@/app/_server/api";
import { MINUTE } from "@/lib/platform/time";
import { webRuntime } from "@/lib/platform/web-runtime";

/** The browser connects again by itself, which checks the session anew and keeps proxies from timing out. */
const STREAM_LENGTH = MINUTE;

/** Server-sent events that say only that something changed. A page then reads what its role may. */
export const GET = api("account.own", async (ctx) => {
  const { stopping } = webRuntime();
  let finish = (): void => undefined;
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const unsubscribe = ctx.live.subscribe(() => {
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
