import { canSeparate } from "./header-cursor";
import { findJoinedHeader, NO_HEADER } from "./joined-header";
import { Cut, CUT_BITS } from "./plain-values";
import type { Place } from "./segment-finder";
import { afterLineEnd, IRREGULAR, plainTag } from "./skim-segments";
import { Role, ROLE_TABLES, tagWithCode } from "./tags";
import type { Token } from "./token";
import { STOP, unitKinds } from "./unit-kinds";
import type { UnitWindow } from "./unit-window";
import { CR, isBreak, LF, SPACE } from "./units";

/** A longer segment is left to the segment finder. */
const LONGEST = 1024;
const MOST_CUTS = 16 * LONGEST;
/** Room to see the line end and the next tag. */
const MARGIN = 8;
/** A tag and its separator. */
const SHORTEST = 4;

const isAscii = (unit: number): boolean => unit < 0x80;

/**
 * Takes a plain segment in one step, and notes where its values end. Such a segment is part of a message, in ASCII,
 * on one line, and has a tag in capitals. Nearly all are so; `SegmentFinder` and `splitSegment` read any.
 */
export class PlainFinder {
  private kinds: Uint8Array = new Uint8Array(0);
  /** Segments go on pointing into this, so it is replaced when full, never reused. */
  private cuts = new Int32Array(0);
  private used = 0;
  private roles = ROLE_TABLES.x12;
  private tagLead = 0;
  private terminator = 0;
  private release = 0;
  private longest = 0;
  /** The tag after the last segment, which had to be read then. */
  private nextOffset = -1;
  private nextCode = 0;

  constructor(
    private readonly window: UnitWindow,
    private readonly place: Place,
    private readonly segmentBytes: number,
  ) {}

  use({ syntax }: Token): void {
    const { format, tag, element, component, terminator, release } = syntax;
    const leads = [element, component, release, terminator].flatMap((separator) => separator.slice(0, 1));
    // No segment is plain where separators could be taken for each other or for data.
    const distinct = new Set(leads).size === leads.length && leads.every((u) => canSeparate(String.fromCharCode(u)));
    const usable = distinct && terminator.length === 1 && [...tag, ...release].every(isAscii);
    this.longest = usable ? Math.min(LONGEST, Math.floor(this.segmentBytes / this.window.width)) : 0;
    this.roles = ROLE_TABLES[format];
    this.tagLead = tag[0]!;
    this.nextOffset = -1;
    this.terminator = terminator[0]!;
    this.release = release[0] ?? -1;
    this.kinds = unitKinds(syntax);
  }

  /** Sets `token` to the next segment and moves past its line end, if it is plain. */
  take(token: Token): boolean {
    const { window, place, kinds, roles, tagLead } = this;
    const { units } = window;
    const { at } = place;
    const to = Math.min(window.length - MARGIN, at + this.longest);
    if (at + SHORTEST > to) return false;
    const code = window.offsetOf(at) === this.nextOffset ? this.nextCode : plainTag(units, at, tagLead);
    if (code === IRREGULAR) return false;
    const role = roles[code]!;
    if (role !== Role.data && role !== Role.messageHeader && role !== Role.messageTrailer) return false;

    if (this.used + LONGEST > this.cuts.length) this.renewCuts();
    const { cuts, used } = this;
    const tag = tagWithCode(code);
    let i = at + tag.length;
    let n = used;
    let released = false;
    cuts[n++] = (i++ << CUT_BITS) | Cut.element;
    // A stop at the end saves the innermost loop a second test.
    const covered = units[to]!;
    units[to] = CR;
    for (; ; i++) {
      let kind;
      while ((kind = kinds[units[i]!]!) === 0) i++;
      if (kind !== STOP) cuts[n++] = (i << CUT_BITS) | kind;
      else if (units[i] !== this.release || units[i + 1]! < SPACE || units[i + 1]! >= 0x80) break;
      else {
        released = true;
        i++;
      }
    }
    units[to] = covered;
    const unit = units[i]!;
    const byLine = this.terminator === LF;
    if (i >= to || (byLine ? !isBreak(unit) : unit !== this.terminator)) return false;
    cuts[n++] = (i << CUT_BITS) | Cut.element;

    const end = byLine ? i : i + 1;
    const next = afterLineEnd(units, end);
    token.reset(at, place.line, role, 0);
    token.to = i;
    this.nextOffset = window.offsetOf(next);
    const nextCode = (this.nextCode = plainTag(units, next, tagLead));
    const nextRole = nextCode === IRREGULAR ? IRREGULAR : roles[nextCode];
    // Before anything else, this segment could hide the header of another interchange.
    const continues = nextRole === Role.data || nextRole === Role.messageTrailer;
    if (!continues && findJoinedHeader(token, end) !== NO_HEADER) return false;

    token.end = window.offsetOf(end);
    token.plain = true;
    token.tag = tag;
    token.cuts = cuts;
    token.firstValue = used + 1;
    token.lastValue = n - 1;
    token.release = released ? this.release : -1;
    this.used = n;
    place.at = next;
    if (next > end) place.line++;
    return true;
  }

  private renewCuts(): void {
    this.cuts = new Int32Array(Math.min(MOST_CUTS, 2 * (this.cuts.length || LONGEST)));
    this.used = 0;
  }
}
