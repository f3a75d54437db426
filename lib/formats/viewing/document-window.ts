import { readMessage } from "../documents/document-checker";
import type { EdiDocument, Source } from "../documents/model";
import { DIALECTS } from "../edi/dialects";
import type { Segment } from "../scan-types";
import { headerBefore, MESSAGE_SHOWN, type SegmentStore, type Span, spanAt, typeOf } from "./segment-store";

/** How many messages that are not documents, such as headers and trailers, are stepped over in looking for one. */
const MESSAGES_SKIPPED = 8;
const FIRST_REACH = 200;
const TOO_LONG = "This message has too many segments to lay out. Its segments are beside this.";

/** A party's segment: a TRADACOMS tag, or NAD or N1 with a qualifier. The first that a document has is the one. */
const PARTY_SEGMENTS = {
  supplier: ["SDT", "NAD SU", "NAD SE", "N1 SU", "N1 SE", "N1 VN", "N1 RE", "N1 SF"],
  buyer: ["CDT", "NAD BY", "NAD IV", "N1 BY", "N1 BT"],
  deliverTo: ["CLO", "NAD DP", "NAD ST", "N1 ST"],
};

export type PartySources = Partial<Record<keyof typeof PARTY_SEGMENTS, Source>>;

function partySources(segments: Segment[]): PartySources {
  const found = Object.entries(PARTY_SEGMENTS).flatMap(([role, names]) => {
    const named = (name: string): Segment | undefined =>
      segments.find(({ tag, elements }) => name === tag || name === `${tag} ${elements[0]?.[0]}`);
    const index = names.map(named).find(Boolean)?.index;
    return index === undefined ? [] : [[role, { first: index, last: index }]];
  });
  return Object.fromEntries(found) as PartySources;
}

export interface DocumentWindow {
  document?: EdiDocument;
  parties?: PartySources;
  /** Where there is none to show: why. */
  reason?: string;
}

interface Message {
  span: Span;
  segments: Segment[];
  /** It ends in its trailer. */
  whole: boolean;
}

/** The first message that starts at or after a segment, in that segment's interchange. */
async function messageFrom(store: SegmentStore, first: number): Promise<Message | undefined> {
  const span = spanAt(store, first)!;
  const { header, trailer } = DIALECTS[span.format].message;
  const room = Math.min(span.firstSegment + span.segmentCount - first, MESSAGE_SHOWN);
  for (let reach = FIRST_REACH; ; reach *= 10) {
    const run = await store.load(first, Math.min(reach, room));
    const start = run.findIndex(({ tag }) => tag === header);
    const end = start < 0 ? -1 : run.findIndex(({ tag }, at) => at > start && (tag === trailer || tag === header));
    if (end < 0 && reach < room) continue;
    if (start < 0) return undefined;
    const whole = run[end]?.tag === trailer;
    return { span, whole, segments: run.slice(start, end < 0 ? undefined : end + Number(whole)) };
  }
}

/** The interchange's header and, in TRADACOMS, the file header that names the parties. */
async function contextOf(store: SegmentStore, span: Span, before: number): Promise<Segment[]> {
  const opening = await store.load(span.firstSegment, 2);
  const header = opening.filter(({ tag }) => tag === DIALECTS[span.format].interchange.header);
  const file = store.fileHeaders.findLast((index) => index >= span.firstSegment && index < before);
  return [...header, ...(file === undefined ? [] : ((await messageFrom(store, file))?.segments ?? []))];
}

async function read(store: SegmentStore, { span, segments, whole }: Message): Promise<DocumentWindow | undefined> {
  const { format, profile, position: interchange } = span;
  const [header] = segments as [Segment];
  if (!whole) {
    const cut = `The ${typeOf(header, format)} message at segment ${header.index + 1} has no trailer to end it.`;
    return { reason: segments.length > MESSAGE_SHOWN - FIRST_REACH ? TOO_LONG : cut };
  }
  const context = await contextOf(store, span, header.index);
  const document = readMessage(format, segments, { context, profile, interchange });
  return document && { document, parties: partySources([...context, ...segments]) };
}

async function step(store: SegmentStore, at: number, backwards: boolean): Promise<{ message?: Message; on: Source }> {
  const span = spanAt(store, at)!;
  const header = backwards ? await headerBefore(store, at) : undefined;
  const message = backwards && !header ? undefined : await messageFrom(store, header?.index ?? at);
  const first = message?.segments[0]!.index ?? span.firstSegment;
  const last = message?.segments.at(-1)!.index ?? span.firstSegment + span.segmentCount - 1;
  return { message, on: { first, last } };
}

async function search(store: SegmentStore, from: number, backwards: boolean): Promise<DocumentWindow | undefined> {
  let at = from;
  for (let tries = 0; tries < MESSAGES_SKIPPED && at >= 0 && at < store.segmentCount; tries++) {
    const { message, on } = await step(store, at, backwards);
    const found = message && (await read(store, message));
    if (found) return found;
    at = backwards ? Math.min(on.first, at) - 1 : Math.max(on.last, at) + 1;
  }
  return undefined;
}

/** The document that holds a segment, or else the nearest. `next` and `previous` look only that way from it. */
export async function documentNear(
  store: SegmentStore,
  at: number,
  way: "near" | "next" | "previous" = "near",
): Promise<DocumentWindow> {
  const span = at < store.segmentCount ? spanAt(store, at) : undefined;
  let found: DocumentWindow | undefined;
  if (span && way !== "near") found = await search(store, at, way === "previous");
  else if (span) {
    const header = await headerBefore(store, at);
    if (!header && at - span.firstSegment > MESSAGE_SHOWN) return { reason: TOO_LONG };
    // A file's trailers are about the documents before them.
    const closing = header && /^(...TLR|RSGRSG)$/.test(typeOf(header, span.format));
    const from = header?.index ?? at;
    found = (await search(store, from, !!closing)) ?? (await search(store, from, !closing));
  }
  return found ?? { reason: "There is no order, response, delivery, invoice or price list here to lay out." };
}
