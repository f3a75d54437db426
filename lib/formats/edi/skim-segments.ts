import type { Place } from "./segment-finder";
import { Role, ROLE_TABLES, TAG_BASE, TAG_DIGITS } from "./tags";
import type { Token } from "./token";
import { STOP } from "./unit-kinds";
import { CR, LF, SPACE } from "./units";

/** Tag digits for every unit, with none for lower case, which needs a finding. */
const CAPITALS = new Uint8Array(0x10000);
CAPITALS.set(TAG_DIGITS.subarray(0, 0x61));

export const IRREGULAR = -1;

/** The number of the tag at `at`, if it is written in the plainest way. */
export function plainTag(units: Uint16Array, at: number, tagLead: number): number {
  const first = CAPITALS[units[at]!]!;
  const second = CAPITALS[units[at + 1]!]!;
  const third = CAPITALS[units[at + 2]!]!;
  if (first === 0 || second === 0 || units[third === 0 ? at + 2 : at + 3] !== tagLead) return IRREGULAR;
  return third === 0 ? first * TAG_BASE + second : (first * TAG_BASE + second) * TAG_BASE + third;
}

function plainRole(units: Uint16Array, at: number, roles: Uint8Array, tagLead: number): number {
  const code = plainTag(units, at, tagLead);
  return code === IRREGULAR ? IRREGULAR : roles[code]!;
}

export function afterLineEnd(units: Uint16Array, at: number): number {
  if (units[at] === CR) return units[at + 1] === LF ? at + 2 : at + 1;
  return units[at] === LF ? at + 1 : at;
}

/** Whether a plain data segment or a message trailer starts at `at`. */
export function continuesMessage({ window, syntax }: Token, at: number, to: number): boolean {
  const role = at + 4 <= to ? plainRole(window.units, at, ROLE_TABLES[syntax.format], syntax.tag[0]!) : IRREGULAR;
  return role === Role.data || role === Role.messageTrailer;
}

/**
 * The quick way through a message: passes a run of plain data segments that end before `to` in one loop, and leaves
 * anything at all unusual to the segment finder. Returns how many it passed, with `token` set to the last of them.
 */
export function skimSegments(token: Token, place: Place, kinds: Uint8Array, roles: Uint8Array, to: number): number {
  const { window, syntax } = token;
  const { units } = window;
  let { at, line } = place;
  if (syntax.terminator.length !== 1 || at + 4 >= to) return 0;
  const terminator = syntax.terminator[0]!;
  const tagLead = syntax.tag[0]!;
  const release = syntax.release.length === 1 ? syntax.release[0]! : -1;
  let count = 0;
  let lastFrom = 0;
  let lastTo = 0;
  let lastLine = 0;

  // A stop at the end saves the innermost loop a second test, and it takes two units at a time.
  const covered = units[to]!;
  units[to] = CR;
  for (let role = plainRole(units, at, roles, tagLead); role === Role.data;) {
    let i = at + 2;
    for (;;) {
      while ((kinds[units[i]!]! | kinds[units[i + 1]!]!) < STOP) i += 2;
      if (kinds[units[i]!] !== STOP) i++;
      if (units[i] !== release || units[i + 1]! < SPACE || units[i + 1]! >= 0x80) break;
      i += 2;
    }
    const endsWithLine = terminator === LF && (units[i] === LF || units[i] === CR);
    if (i + 7 >= to || (units[i] !== terminator && !endsWithLine)) break;
    const end = endsWithLine ? i : i + 1;
    const next = afterLineEnd(units, end);
    role = plainRole(units, next, roles, tagLead);
    // Before anything else, this segment could hide the header of another interchange.
    if (role !== Role.data && role !== Role.messageTrailer) break;

    count++;
    lastFrom = at;
    lastTo = i;
    lastLine = line;
    if (next > end) line++;
    at = next;
  }
  units[to] = covered;
  if (count === 0) return 0;

  place.at = at;
  place.line = line;
  token.reset(lastFrom, lastLine, Role.data, 0);
  token.to = lastTo;
  token.end = window.offsetOf(terminator === LF ? lastTo : lastTo + 1);
  return count;
}
