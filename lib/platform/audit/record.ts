import type { Work } from "../context";
import { insertRows } from "../database/insert-rows";
import type { Prisma } from "../generated/client";

export interface NewEvent {
  /** The kind of thing and what happened to it, such as `entry.reloaded`. */
  action: string;
  /** The thing, such as `entry:1042`. */
  subject: string;
  /** Puts the event on that file's timeline. */
  fileId?: number | null;
  /** What the actor did, as a sentence that leaves out the actor. */
  summary: string;
  before?: object;
  after?: object;
}

/** Takes a transaction's `Work`, so that an event stands or falls with its change. */
export async function record({ db, actor, now }: Work, events: NewEvent | NewEvent[]): Promise<void> {
  const who = { at: now, actorKind: actor.kind, actorId: actor.id, actorName: actor.name, address: actor.address };
  const data = [events].flat().map((event) => ({ ...who, ...event }) as Prisma.EventCreateManyInput);
  await insertRows(db, "Event", data);
}
