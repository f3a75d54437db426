import { Role, ROLE_TABLES, TAG_DIGITS } from "./tags";
import type { Token } from "./token";
import { CR, LF, TAG_BASE } from "./units";

/** Tag digits for every unit, with none for lower case, which needs a finding. */
export const CAPITALS = new Uint8Array(0x10000);
CAPITALS.set(TAG_DIGITS.subarray(0, 0x61));

/** The number of the tag at `at`, if it is written in the plainest way, or else 0. `capitals` is `CAPITALS` or a copy. */
export function plainTag(capitals: Uint8Array, units: Uint16Array, at: number, tagLead: number): number {
  const first = capitals[units[at]!]!;
  const second = capitals[units[at + 1]!]!;
  const third = capitals[units[at + 2]!]!;
  if (first === 0 || second === 0 || units[third === 0 ? at + 2 : at + 3] !== tagLead) return 0;
  return third === 0 ? first * TAG_BASE + second : (first * TAG_BASE + second) * TAG_BASE + third;
}

export function afterLineEnd(units: Uint16Array, at: number): number {
  if (units[at] === CR) return units[at + 1] === LF ? at + 2 : at + 1;
  return units[at] === LF ? at + 1 : at;
}

/** After any other segment, the one before could be hiding the header of another interchange. */
export const continuesWith = (role: number): boolean => role === Role.data || role === Role.messageTrailer;

/** Whether a plain data segment or a message trailer starts at `at`. */
export function continuesMessage({ window, syntax }: Token, at: number, to: number): boolean {
  const code = at + 4 <= to ? plainTag(CAPITALS, window.units, at, syntax.tag[0]!) : 0;
  return continuesWith(ROLE_TABLES[syntax.format][code]!);
}
