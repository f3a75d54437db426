import type { Source } from "@/lib/formats";

/** A new object for each request to go there. */
export interface Target {
  segment: number;
  /** It was chosen where it stands, so there is no need to scroll. */
  inView?: boolean;
  /** It was chosen from the document on show, which therefore stays. */
  fromDocument?: boolean;
}

export function covers(source: Source | undefined, segment: number | undefined): boolean {
  return !!source && segment !== undefined && source.first <= segment && segment <= source.last;
}
