import type { Actor, Work } from "../context";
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
  /** Where one transaction does the work of several people. */
  by?: Actor;
}

/** Takes a transaction's `Work`, so that an event stands or falls with its change. */
export async function record({ db, actor, now }: Work, events: NewEvent | NewEvent[]): Promise<void> {
  const data = [events].flat().map(({ by = actor, ...event }) => {
    const who = { actorKind: by.kind, actorId: by.id, actorName: by.name, address: by.address };
    return { at: now, ...who, ...event } as Prisma.EventCreateManyInput;
  });
  await insertRows(db, "Event", data);
}
