import type { Writable } from "node:stream";

/** Settles at the first of the events, or after `within` milliseconds. */
export function firstOf(stream: NodeJS.EventEmitter, events: string[], within?: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = within === undefined ? undefined : setTimeout(done, within);
    function done(): void {
      clearTimeout(timer);
      for (const event of events) stream.off(event, done);
      resolve();
    }
    for (const event of events) stream.on(event, done);
  });
}

/** Waits until a stream can take more, or never will. */
export async function drained(stream: Writable): Promise<void> {
  if (stream.writableNeedDrain && !stream.destroyed) await firstOf(stream, ["drain", "close"]);
}
