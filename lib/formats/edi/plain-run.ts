import { findHeaderTag, NO_HEADER } from "./joined-header";
import { afterLineEnd, CAPITALS, continuesWith, plainTag } from "./plain-tag";
import { Cut } from "./plain-values";
import { Role } from "./tags";
import { CR, CUT_BITS, endsLine, isBreak, LF, SPACE } from "./units";

/** The most units that are searched at once. A longer segment is left to the segment finder. */
export const LONGEST_RUN = 8000;

/** A run is noted as numbers: these for each segment, and then the cuts that end its values. */
export enum Note {
  tag,
  role,
  values,
  /** Where the next segment starts, and how many lines further on. */
  next,
  lines,
  tagCut,
  firstValue,
}

const isBlank = (unit: number): boolean => unit === SPACE || unit === 0x09 || isBreak(unit);

/** An interchange's syntax, in the form that the search wants. */
export interface RunRules {
  kinds: Uint8Array;
  roles: Uint8Array;
  tagLead: number;
  terminator: number;
  release: number;
  longest: number;
}

/**
 * Notes the plain segments that `source` starts with. The notes are good until the next call.
 * It works on arrays that are constants of its closure, which V8 reads about twice as fast as any others.
 */
export const findRun = (() => {
  /** Room to see the line end and the next tag. */
  const MARGIN = 8;
  const UNITS = new Uint16Array(LONGEST_RUN + 1);
  const KINDS = new Uint8Array(0x10000).fill(Cut.stop);
  const NOTES = new Uint16Array(2 * LONGEST_RUN);
  const DIGITS = CAPITALS.slice();
  let loaded: Uint8Array | undefined;

  function search({ roles, tagLead, terminator, release, longest }: RunRules, length: number): number {
    // Read in the loops themselves, they would not be taken for constants.
    const units = UNITS;
    const kinds = KINDS;
    const notes = NOTES;
    const capitals = DIGITS;
    let noted = 0;
    let code = plainTag(capitals, units, 0, tagLead);
    let role = roles[code]!;
    for (let at = 0; role === Role.data || role === Role.messageHeader || role === Role.messageTrailer;) {
      let i = units[at + 2] === tagLead ? at + 2 : at + 3;
      let n = noted + Note.tagCut;
      let released = 0;
      notes[n++] = (i++ << CUT_BITS) | Cut.element;
      for (; ; i++) {
        let kind;
        // Three units to a turn, as V8 spends about as much on a turn as on a unit.
        while (!(kind = kinds[units[i]!]!) && !(kind = kinds[units[++i]!]!) && !(kind = kinds[units[++i]!]!)) i++;
        if (kind !== Cut.stop) {
          notes[n++] = (i << CUT_BITS) | kind | released;
          released = 0;
        } else if (units[i] === release && units[i + 1]! >= SPACE && units[i + 1]! < 0x80) {
          released = Cut.released;
          i++;
        } else break;
      }
      if (i + MARGIN > length || i - at >= longest) break;
      if (terminator === LF ? !isBreak(units[i]!) : units[i] !== terminator) break;

      notes[n++] = (i << CUT_BITS) | Cut.element | released;
      notes[noted + Note.tag] = code;
      notes[noted + Note.role] = role;
      notes[noted + Note.values] = n - noted - Note.firstValue;
      const end = terminator === LF ? i : i + 1;
      let next = afterLineEnd(units, end);
      let lines = next > end ? 1 : 0;
      // Indentation and blank lines need not end the run.
      const padded = units[next]! <= SPACE;
      if (padded) for (; next + MARGIN < length && isBlank(units[next]!); next++) if (endsLine(units, next)) lines++;
      code = plainTag(capitals, units, next, tagLead);
      role = roles[code]!;
      if ((padded || !continuesWith(role)) && findHeaderTag(units, at + 1, i) !== NO_HEADER) break;
      notes[noted + Note.next] = next;
      notes[noted + Note.lines] = lines;
      noted = n;
      at = next;
    }
    return noted;
  }

  return (source: Uint16Array, rules: RunRules): Uint16Array => {
    if (loaded !== rules.kinds) KINDS.set((loaded = rules.kinds).subarray(0, 0x80));
    UNITS.set(source);
    // A stop at the end saves the innermost loop a second test.
    UNITS[source.length] = CR;
    return NOTES.subarray(0, search(rules, source.length));
  };
})();
