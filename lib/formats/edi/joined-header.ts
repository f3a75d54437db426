import { HEADER_LOOKAHEAD } from "./header-cursor";
import { afterLineEnd, continuesMessage } from "./skim-segments";
import { sniffHeader } from "./sniff-header";
import type { Token } from "./token";
import { isMark } from "./units";

export const NO_HEADER = -1;
export const WAITING = -2;

/** What follows the header is read again, so searching no further back than this keeps the time linear. */
const SEARCHED = 4096;

const pack = (tag: string): number => (tag.charCodeAt(0) << 16) | (tag.charCodeAt(1) << 8) | tag.charCodeAt(2);
const [ISA, UNA, UNB, STX] = ["ISA", "UNA", "UNB", "STX"].map(pack);

/**
 * When a file that was cut off in mid-segment is joined to another, the second header ends up inside that segment.
 * Missing it would send the second interchange to the first one's receiver. Returns where it starts in the window.
 */
export function findJoinedHeader(token: Token, after: number): number {
  const { window, to } = token;
  const { units } = window;
  let recent = 0;
  for (let i = Math.max(token.from + 1, to - SEARCHED); i < to; i++) {
    recent = ((recent << 8) | (units[i]! & 0xff)) & 0xffffff;
    if (recent !== ISA && recent !== UNA && recent !== UNB && recent !== STX) continue;
    if (!window.has(after, HEADER_LOOKAHEAD)) return WAITING;
    let start = i - 2;
    if (!sniffHeader(window, start)?.confirmed) continue;
    // If the message simply goes on, the header was only quoted in it.
    if (continuesMessage(token, afterLineEnd(units, after), window.length)) return NO_HEADER;
    while (start > token.from + 1 && isMark(units[start - 1]!)) start--;
    return start;
  }
  return NO_HEADER;
}
