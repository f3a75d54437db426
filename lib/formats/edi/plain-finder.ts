import { canSeparate } from "./header-cursor";
import type { TokenSink } from "./interchange-reader";
import { findRun, LONGEST_RUN, Note, type RunRules } from "./plain-run";
import { CAPITALS, plainTag } from "./plain-tag";
import { endOf } from "./plain-values";
import type { Place } from "./segment-finder";
import type { Syntax } from "./syntax";
import { Role, ROLE_TABLES, tagWithCode } from "./tags";
import type { Token } from "./token";
import { unitKinds } from "./unit-kinds";
import type { UnitWindow } from "./unit-window";
import { LF } from "./units";

/** Where runs are short, as in a wrapped file, no more than this is copied for each. */
const SHORTEST_SEARCH = 1024;
/** A tag and its separator. */
const SHORTEST = 4;
const MOST_NOTES = 4 * LONGEST_RUN;

const isAscii = (unit: number): boolean => unit < 0x80;

/** No segment is plain where separators could be taken for each other or for data. */
function allowsPlain({ tag, element, component, terminator, release }: Syntax): boolean {
  const leads = [element[0], component[0], release[0], terminator[0]].filter((unit) => unit !== undefined);
  const distinct = leads.every((unit, i) => leads.indexOf(unit) === i && canSeparate(String.fromCharCode(unit)));
  return distinct && terminator.length === 1 && tag.every(isAscii) && release.every(isAscii);
}

/**
 * Takes plain segments a run at a time, and notes where their values end. Such a segment is part of a message, in ASCII,
 * on one line, and has a tag in capitals. Nearly all are so; `SegmentFinder` and `splitSegment` read any.
 */
export class PlainFinder {
  private rules: RunRules | undefined = undefined;
  private notes = new Uint16Array(0);
  private used = 0;
  private searched = SHORTEST_SEARCH;
  /** The offset of a segment that was found not to be plain. */
  private failedAt = -1;

  constructor(
    private readonly window: UnitWindow,
    private readonly place: Place,
    private readonly segmentBytes: number,
  ) {}

  use({ syntax }: Token): void {
    this.rules = allowsPlain(syntax)
      ? {
          kinds: unitKinds(syntax),
          roles: ROLE_TABLES[syntax.format],
          tagLead: syntax.tag[0]!,
          terminator: syntax.terminator[0]!,
          release: syntax.release[0] ?? -1,
          longest: Math.min(LONGEST_RUN, Math.floor(this.segmentBytes / this.window.width)),
        }
      : undefined;
  }

  /** Gives the sink the run of plain segments that starts here, numbered from `index`. Returns how many there were. */
  read(token: Token, sink: TokenSink, index: number): number {
    const found = this.find();
    if (!found?.length) {
      this.failedAt = this.window.offsetOf(this.place.at);
      return 0;
    }
    if (this.used + found.length > this.notes.length) this.makeRoom(found.length);
    const { notes, place, window, used: first } = this;
    notes.set(found, first);
    const used = (this.used += found.length);
    const length = endOf(notes, used - 1);
    this.searched = Math.min(LONGEST_RUN, SHORTEST_SEARCH + 4 * length);
    const runFrom = place.at;
    token.startRun(runFrom, length, notes);

    const terminatorLength = this.rules!.terminator === LF ? 0 : 1;
    const origin = window.offsetOf(runFrom);
    const { width } = window;
    let { line } = place;
    let at = 0;
    let count = 0;
    for (let noted = first; noted < used; count++) {
      const role = notes[noted + Note.role]!;
      const lastValue = noted + Note.tagCut + notes[noted + Note.values]!;
      const to = endOf(notes, lastValue);
      const start = origin + at * width;
      if (start >= sink.skimUntil || role !== Role.data || lastValue + 1 === used) {
        if (sink.done) break;
        token.index = index + count;
        token.from = runFrom + at;
        token.to = runFrom + to;
        token.start = start;
        token.end = origin + (to + terminatorLength) * width;
        token.line = line;
        token.role = role;
        token.code = notes[noted + Note.tag]!;
        token.tag = tagWithCode(token.code);
        token.firstValue = noted + Note.firstValue;
        token.lastValue = lastValue;
        sink.segment(token);
      }
      at = notes[noted + Note.next]!;
      line += notes[noted + Note.lines]!;
      noted = lastValue + 1;
    }
    place.at = runFrom + at;
    place.line = line;
    return count;
  }

  private find(): Uint16Array | undefined {
    const { rules } = this;
    const { units, length } = this.window;
    const { at } = this.place;
    if (!rules || at + SHORTEST > length || this.window.offsetOf(at) === this.failedAt) return undefined;
    if (!plainTag(CAPITALS, units, at, rules.tagLead)) return undefined;
    return findRun(units.subarray(at, Math.min(length, at + this.searched)), rules);
  }

  /** Lazy segments go on pointing into the notes, so those are then replaced, not written over. */
  private makeRoom(wanted: number): void {
    const size = Math.min(MOST_NOTES, 4 * wanted);
    if (this.window.lent || size > this.notes.length) this.notes = new Uint16Array(Math.max(size, this.notes.length));
    this.used = 0;
  }
}
