import { HEADER_LOOKAHEAD } from "./header-cursor";
import { afterLineEnd, continuesMessage } from "./plain-tag";
import { sniffHeader } from "./sniff-header";
import type { Token } from "./token";
import { isMark } from "./units";

export const NO_HEADER = -1;
export const WAITING = -2;

/** What follows the header is read again, so searching no further back than this keeps the time linear. */
const SEARCHED = 4096;

/** Three letters as one number. */
enum Packed {
  ISA = 0x495341,
  UNA = 0x554e41,
  UNB = 0x554e42,
  STX = 0x535458,
}

/** Where the letters of a header's tag first come between two places. */
export function findHeaderTag(units: Uint16Array, from: number, to: number): number {
  let recent = 0;
  for (let i = from; i < to; i++) {
    recent = ((recent << 8) | (units[i]! & 0xff)) & 0xffffff;
    if (recent === Packed.ISA || recent === Packed.UNA || recent === Packed.UNB || recent === Packed.STX) return i - 2;
  }
  return NO_HEADER;
}

/**
 * When a file that was cut off in mid-segment is joined to another, the second header ends up inside that segment.
 * Missing it would send the second interchange to the first one's receiver. Returns where it starts in the window.
 */
export function findJoinedHeader(token: Token, after: number): number {
  const { window, to } = token;
  const { units } = window;
  let start = Math.max(token.from + 1, to - SEARCHED);
  for (; (start = findHeaderTag(units, start, to)) !== NO_HEADER; start++) {
    if (!window.has(after, HEADER_LOOKAHEAD)) return WAITING;
    if (!sniffHeader(window, start)?.confirmed) continue;
    // If the message simply goes on, the header was only quoted in it.
    if (continuesMessage(token, afterLineEnd(units, after), window.length)) return NO_HEADER;
    while (start > token.from + 1 && isMark(units[start - 1]!)) start--;
    return start;
  }
  return NO_HEADER;
}
