import { DIALECTS, valueOf } from "../edi/dialects";
import { FileScanner } from "../file-scanner";
import type { Profile } from "../profiles/schema";
import { readSegments } from "../read-segments";
import type { Bookmark, EdiFormat, Segment } from "../scan-types";

export const MASK = "••••••";

/** The most segments of one message that are read to show it. */
export const MESSAGE_SHOWN = 20_000;

/** One interchange's place among its file's segments. */
export interface Span {
  position: number;
  format: EdiFormat;
  firstSegment: number;
  segmentCount: number;
  profile?: Profile;
}

/** A file whose segments can be read from anywhere in it, wherever its bytes are kept. */
export interface SegmentStore {
  segmentCount: number;
  spans: Span[];
  bookmarks: Bookmark[];
  /** As `CheckedFile` has them. */
  fileHeaders: number[];
  showSecrets: boolean;
  load(first: number, count: number): Promise<Segment[]>;
}

interface Stored {
  encoding: string;
  bookmarks: Bookmark[];
  bytesFrom(offset: number): AsyncIterable<Uint8Array>;
}

/** Reads from the nearest bookmark, so any stretch of a huge file is as quick as its start. UTF-7 is read whole. */
export async function readRun(file: Stored, first: number, count: number): Promise<Segment[]> {
  if (count <= 0) return [];
  if (file.encoding === "utf-7") {
    const segments: Segment[] = [];
    const onSegment = (each: Segment): unknown => each.index >= first && segments.length < count && segments.push(each);
    const scanner = new FileScanner({ onSegment });
    for await (const chunk of file.bytesFrom(0)) scanner.push(chunk);
    scanner.end();
    return segments;
  }
  const bookmark = file.bookmarks.findLast(({ segmentIndex }) => segmentIndex <= first);
  return bookmark ? readSegments({ bookmark, bytes: file.bytesFrom(bookmark.offset), first, count }) : [];
}

export function spanAt({ spans }: SegmentStore, index: number): Span | undefined {
  return spans.findLast(({ firstSegment }) => firstSegment <= index) ?? spans[0];
}

/** UNG's application password is not among the dialect's, which are all in the interchange's header. */
export function isSecret(tag: string, at: number, component: number): boolean {
  if (tag === "UNG") return at === 7;
  const dialect = Object.values(DIALECTS).find(({ interchange }) => interchange.header === tag);
  return !!dialect?.secrets.some((field) => field.at === at && (field.component ?? component) === component);
}

export function maskSecrets<T extends Pick<Segment, "tag" | "elements">>(segment: T): T {
  const elements = segment.elements.map((values, at) =>
    values.map((value, component) => (value.trim() && isSecret(segment.tag, at, component) ? MASK : value)),
  );
  return { ...segment, elements };
}

export function typeOf(header: Segment, format: EdiFormat): string {
  return valueOf(header.elements, DIALECTS[format].messageType);
}

/** The last message header at or before a segment, within its interchange and `MESSAGE_SHOWN`. */
export async function headerBefore(store: SegmentStore, index: number): Promise<Segment | undefined> {
  const span = spanAt(store, index);
  if (!span) return undefined;
  const floor = Math.max(span.firstSegment, index - MESSAGE_SHOWN);
  for (let end = index + 1, reach = 200; end > floor; end -= reach, reach *= 4) {
    const first = Math.max(end - reach, floor);
    const segments = await store.load(first, end - first);
    const header = segments.findLast(({ tag }) => tag === DIALECTS[span.format].message.header);
    if (header) return header;
  }
  return undefined;
}
