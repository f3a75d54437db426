import type { Context } from "@/lib/platform/context";
import { formatTime } from "@/lib/platform/time";
import type { RuleName } from "./rules";

/** Something that is wrong now. Its words hold no age, so that they change only when it does. */
export interface Cause {
  /** The same for as long as it lasts, and for all that one remedy would mend. */
  key: string;
  title: string;
  detail: string;
  /** The console's page with its remedy, and the words for the link. */
  path: string;
  remedy: string;
  /** When it last grew. If that is after its alert was dismissed, another opens. */
  grewAt?: Date;
}

/** A rule's threshold, in each of the forms that finders need. */
export interface Limit {
  threshold: number;
  /** That long ago, and that far ahead. */
  before: Date;
  until: Date;
  now: Date;
  zone: string;
}

/** Gives every cause that is past the limit, in a fixed number of queries. */
export type Finder = (ctx: Context, limit: Limit) => Promise<Cause[]>;

export type Finders = Partial<Record<RuleName, Finder>>;

/** "expires on 4 Dec 2026 09:30", or "expired on". */
export function expiryWords(at: Date, { now, zone }: Limit): string {
  return `${at > now ? "expires" : "expired"} on ${formatTime(at, zone)}`;
}

/** As a cause's `grewAt`: a warning that was dismissed comes back when the thing does expire. */
export const lapsed = (at: Date, { now }: Limit): Date | undefined => (at <= now ? at : undefined);

export const mailboxPath = (code: string): string => `/mailboxes/${encodeURIComponent(code)}`;
