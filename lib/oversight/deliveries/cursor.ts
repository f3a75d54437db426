import { HOUR } from "@/lib/platform/time";

/** Far longer than `transact` lets a transaction live, so a number that is still missing was rolled back. */
export const PATIENCE = HOUR;

/** Numbers from `first` to `last` that had not been committed when a later one was read, at `since`. */
export interface Hole {
  first: number;
  last: number;
  since: number;
}

/** A place in a table whose rows commit out of the order of their IDs. */
export interface Cursor {
  last: number;
  holes: Hole[];
}

/** The ranges of IDs that may still hold rows that have not been read. */
export function unread({ last, holes }: Cursor): { first: number; last: number }[] {
  return [...holes, { first: last + 1, last: Number.MAX_SAFE_INTEGER }];
}

/** `ids` are the lowest of those in `unread`, in order, and `all` says that there were no more. */
export function advance(cursor: Cursor, ids: number[], all: boolean, now: number): Cursor {
  const last = Math.max(cursor.last, ids.at(-1) ?? 0);
  const holes: Hole[] = [];
  let at = 0;
  for (const range of [...cursor.holes, { first: cursor.last + 1, last, since: now }]) {
    let { first } = range;
    for (; at < ids.length && ids[at]! <= range.last; first = ids[at++]! + 1) {
      holes.push({ ...range, first, last: ids[at]! - 1 });
    }
    holes.push({ ...range, first });
  }
  return { last, holes: holes.filter((hole) => hole.first <= hole.last && !(all && now - hole.since > PATIENCE)) };
}
