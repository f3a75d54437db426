import { type Own, personFor } from "@/lib/platform/access/confine";
import type { Entry } from "@/lib/platform/generated/client";

/** For entries, the lines of a partner's own queues and done logs. For files, those that it handed in. */
export function inOwnMailboxes(own: Own | undefined): { mailboxId?: { in: number[] } } {
  return own ? { mailboxId: { in: own.mailboxIds } } : {};
}

/** Without what it says of staff, of its sender's settings, and of entries in other mailboxes. */
export function entryFor<Row extends Entry>(own: Own | undefined, entry: Row): Row {
  if (!own) return entry;
  const { state, source, completedBy, feedback, about } = entry;
  return {
    ...entry,
    completedBy: completedBy && personFor(own, completedBy),
    feedback: own.codes.includes(source) ? feedback : null,
    about: state === "aborted" || state === "pickup_failed" ? about : null,
  };
}
