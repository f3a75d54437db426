import { labelSegment, type LabelledValue } from "../documents/label-segment";
import { DIALECTS } from "../edi/dialects";
import type { Segment } from "../scan-types";
import { FILE_KINDS } from "../tradacoms/grammar";
import { headerBefore, isSecret, maskSecrets, type SegmentStore, spanAt, typeOf } from "./segment-store";

const CHARACTERS_SHOWN = 2000;

export interface SegmentView extends Pick<Segment, "index" | "line" | "start" | "tag" | "elements" | "separators"> {
  /** Its values are too long to show whole. */
  clipped: boolean;
  name?: string;
  values: LabelledValue[];
}

function clip(elements: string[][]): { elements: string[][]; clipped: boolean } {
  let room = CHARACTERS_SHOWN;
  const take = (value: string): string[] => {
    const kept = room > 0 ? [value.slice(0, room)] : [];
    room -= value.length + 1;
    return kept;
  };
  const kept = elements.map((values) => values.flatMap(take)).filter((values) => values.length > 0);
  return { elements: kept, clipped: room < -1 };
}

/** A message whose header is out of reach is long, so it is one of its file's details. */
async function tradacomsTypeAt(store: SegmentStore, index: number): Promise<string | undefined> {
  const header = await headerBefore(store, index);
  if (header) return typeOf(header, "tradacoms");
  const at = store.fileHeaders.findLast((each) => each <= index);
  const [file] = at === undefined ? [] : await store.load(at, 1);
  return file && Object.values(FILE_KINDS).find((kind) => kind.header === typeOf(file, "tradacoms"))?.detail;
}

/** A run of segments, each with its values named. */
export async function segmentWindow(store: SegmentStore, first: number, count: number): Promise<SegmentView[]> {
  const segments = await store.load(first, Math.min(count, store.segmentCount - first));
  const opening = spanAt(store, first);
  if (!opening || segments.length === 0) return [];
  // Only in TRADACOMS does a tag's meaning depend on its message.
  let messageType = opening.format === "tradacoms" ? await tradacomsTypeAt(store, first) : undefined;
  const { showSecrets } = store;
  return segments.map((segment) => {
    const { index, line, start, tag, separators } = segment;
    const { format, profile } = spanAt(store, index)!;
    if (tag === DIALECTS[format].message.header) messageType = typeOf(segment, format);
    const shown = clip((showSecrets ? segment : maskSecrets(segment)).elements);
    const { name, values } = labelSegment({ tag, ...shown }, { format, messageType, profile, showSecrets });
    for (const value of values) if (isSecret(tag, value.elementIndex, value.componentIndex)) value.secret = true;
    return { index, line, start, tag, separators, ...shown, name, values };
  });
}
