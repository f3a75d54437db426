import { AsyncLocalStorage } from "node:async_hooks";
import type { Actor, Hub } from "./context";

/** The header in which the server tells the pages who is calling. It overwrites whatever a client sent. */
export const ADDRESS_HEADER = "x-postroom-address";

/** The header with the path that was asked for, to come back to after signing in. */
export const PATH_HEADER = "x-postroom-path";

/** Next.js drops a response's Content-Length, so a download gives it under this name and the server puts it back. */
export const LENGTH_HEADER = "x-postroom-length";

/** The header with the id that a request's lines in the log carry. */
export const REQUEST_ID_HEADER = "x-request-id";

export interface RequestNote {
  id: string;
  actor?: string;
}

export interface WebRuntime {
  hub: Hub;
  sessionSecret: string;
  publicUrl?: string;
  /** Aborts when the process is stopping, so that open streams end. */
  stopping: AbortSignal;
}

/** The pages are bundled apart from the command that starts them, so they meet on the global object. */
const SLOT = Symbol.for("postroom.web-runtime");
const REQUEST_SLOT = Symbol.for("postroom.current-request");
const slots = globalThis as { [SLOT]?: WebRuntime; [REQUEST_SLOT]?: AsyncLocalStorage<RequestNote> };

export const currentRequest = (slots[REQUEST_SLOT] ??= new AsyncLocalStorage<RequestNote>());

/** Names who made the request in hand, for its line in the log. */
export function noteActor(actor: Actor): Actor {
  const note = currentRequest.getStore();
  if (note) note.actor = actor.name;
  return actor;
}

export function provideWebRuntime(runtime: WebRuntime): void {
  slots[SLOT] = runtime;
}

export function webRuntime(): WebRuntime {
  const runtime = slots[SLOT];
  if (!runtime) throw new Error('The pages run only under "postroom serve" or "npm start".');
  return runtime;
}
