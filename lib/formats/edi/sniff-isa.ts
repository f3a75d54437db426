import { DIALECTS, tagsAfterHeader } from "./dialects";
import { canSeparate, type Header, type HeaderCursor } from "./header-cursor";
import { toSeparator } from "./syntax";

const NEXT_TAGS = tagsAfterHeader(DIALECTS.x12);
const LONGEST_FIELD = 256;
const ISA16 = 15;

function header(element: string, component: string, terminator: string, fields: string[], confirmed: boolean): Header {
  // Before version 00402, ISA11 names a standard, usually "U", and separates nothing.
  const repeats = canSeparate(fields[10] ?? "") && (fields[11] ?? "") >= "00402";
  return {
    confirmed,
    syntax: {
      format: "x12",
      tag: toSeparator(element),
      element: toSeparator(element),
      component: toSeparator(canSeparate(component) && component !== element ? component : ""),
      terminator: toSeparator(terminator),
      release: [],
      repetition: toSeparator(repeats ? fields[10]!.slice(0, 4) : ""),
      label: "",
    },
  };
}

/** The terminator, if the ISA ends here. A line break is one only if a segment follows: else it is a wrap. */
function terminatorHere(cursor: HeaderCursor, element: string): string | undefined {
  if (cursor.atLineEnd() && cursor.seesTag(NEXT_TAGS, element)) return "\n";
  const { at } = cursor;
  const character = cursor.next();
  const ends = canSeparate(character) && character !== element && cursor.seesTag(NEXT_TAGS, element);
  cursor.at = at;
  return ends ? character : undefined;
}

/** Reads on from "ISA". Fields are found by counting separators, never by offset, as many are not padded. */
export function sniffIsa(cursor: HeaderCursor): Header | undefined {
  const element = cursor.next();
  if (!canSeparate(element)) return undefined;
  const fields = [""];
  const unconfirmed = (component: string, terminator: string): Header | undefined => {
    const dated = fields.length <= 9 || /^\d{6,8}$/.test(fields[8]!);
    const plausible = dated && /^\d\d$/.test(fields[0]!) && /^\d\d$/.test(fields[2] ?? "");
    return plausible ? header(element, component, terminator, fields, false) : undefined;
  };

  while (fields.length <= ISA16) {
    const last = fields.length - 1;
    // An ISA that has lost some elements ends early.
    const early = last >= 10 && fields[last] !== "" ? terminatorHere(cursor, element) : undefined;
    if (early) return header(element, fields[last]!.length === 1 ? fields[last]! : "", early, fields, true);
    const character = cursor.next();
    if (character === "") return unconfirmed("", "~");
    if (character === element) fields.push("");
    else fields[last] += character;
    if (fields[last]!.length > (last === 0 || last === 2 ? 2 : LONGEST_FIELD)) return undefined;
  }

  const component = cursor.next();
  const couldEnd = component === "~" || (canSeparate(component) && !cursor.atLineEnd());
  if (couldEnd && cursor.seesTag(NEXT_TAGS, element)) {
    // ISA16 was left empty, so that was the terminator.
    return header(element, "", component, fields, true);
  }
  const terminator = terminatorHere(cursor, element);
  if (terminator) return header(element, component, terminator, fields, true);
  const lineEnds = cursor.atLineEnd();
  const next = cursor.next();
  if (canSeparate(next) && next !== element) return unconfirmed(component, next);
  return unconfirmed(component, lineEnds ? "\n" : "~");
}
