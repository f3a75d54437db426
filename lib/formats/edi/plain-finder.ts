import { canSeparate } from "./header-cursor";
import { findRun, LONGEST_RUN, Note, type RunRules } from "./plain-run";
import { CAPITALS, plainTag } from "./plain-tag";
import { endOf } from "./plain-values";
import type { Place } from "./segment-finder";
import type { Syntax } from "./syntax";
import { Role, ROLE_TABLES } from "./tags";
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
  /** The next segment's place in `notes`, and the end of the run's. */
  private noted = 0;
  private used = 0;
  private searched = SHORTEST_SEARCH;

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

  /** Finds the run of plain segments that starts here, if one does. */
  find(token: Token): boolean {
    const { rules, window } = this;
    const { at } = this.place;
    if (!rules || at + SHORTEST > window.length || !plainTag(CAPITALS, window.units, at, rules.tagLead)) return false;
    const found = findRun(window.units.subarray(at, Math.min(window.length, at + this.searched)), rules);
    if (found.length === 0) return false;

    if (this.used + found.length > this.notes.length) this.makeRoom(found.length);
    this.notes.set(found, this.used);
    this.noted = this.used;
    this.used += found.length;
    const length = endOf(this.notes, this.used - 1);
    this.searched = Math.min(LONGEST_RUN, SHORTEST_SEARCH + 4 * length);
    token.startRun(at, length, this.notes);
    return true;
  }

  /**
   * Sets `token` to the run's next segment, and moves past its line end. Data segments that start before the offset
   * `skimUntil` are passed over, except for the run's last. Returns how many segments it moved by: 0 at the run's end.
   */
  take(token: Token, skimUntil: number): number {
    const { notes, place, window, used } = this;
    const { roles, terminator } = this.rules!;
    for (let count = 1; this.noted < used; count++) {
      const { noted } = this;
      const { at, line } = place;
      const lastValue = noted + Note.tagCut + notes[noted + Note.values]!;
      const to = token.runFrom + endOf(notes, lastValue);
      const end = terminator === LF ? to : to + 1;
      this.noted = lastValue + 1;
      place.at = token.runFrom + notes[noted + Note.next]!;
      if (place.at > end) place.line++;

      const code = notes[noted + Note.tag]!;
      const role = roles[code]!;
      const start = window.offsetOf(at);
      if (start < skimUntil && role === Role.data && this.noted < used) continue;
      token.from = at;
      token.to = to;
      token.start = start;
      token.end = window.offsetOf(end);
      token.line = line;
      token.role = role;
      token.code = code;
      token.firstValue = noted + Note.firstValue;
      token.lastValue = lastValue;
      return count;
    }
    return 0;
  }

  /** Lazy segments go on pointing into the notes, so those are then replaced, not written over. */
  private makeRoom(wanted: number): void {
    const size = Math.min(MOST_NOTES, 4 * wanted);
    if (this.window.lent || size > this.notes.length) this.notes = new Uint16Array(Math.max(size, this.notes.length));
    this.used = 0;
  }
}
