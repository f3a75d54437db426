import { useState } from "react";
import type { Change } from "@/lib/mail/corrections/schemas";

type Place = Omit<Change, "value">;

/** The changes that a person has chosen so far, at most one for each value. */
export interface Changes {
  list: Change[];
  at(place: Place): Change | undefined;
  /** Without a value, it takes the change back. */
  set(place: Place, value?: string): void;
  clear(): void;
}

const same = (a: Place, b: Place): boolean =>
  a.segmentIndex === b.segmentIndex && a.elementIndex === b.elementIndex && a.componentIndex === b.componentIndex;

export function useChanges(): Changes {
  const [list, setList] = useState<Change[]>([]);
  return {
    list,
    at: (place) => list.find((each) => same(each, place)),
    set(place, value) {
      const { segmentIndex, elementIndex, componentIndex } = place;
      const added = value === undefined ? [] : [{ segmentIndex, elementIndex, componentIndex, value }];
      setList((before) => [...before.filter((each) => !same(each, place)), ...added]);
    },
    clear: () => setList([]),
  };
}
