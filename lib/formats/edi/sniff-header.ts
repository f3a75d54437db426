import { DIALECTS, tagsAfterHeader, type Dialect } from "./dialects";
import { canSeparate, HeaderCursor, type Header } from "./header-cursor";
import { sniffIsa } from "./sniff-isa";
import { toSeparator } from "./syntax";
import type { UnitWindow } from "./unit-window";

type Characters = Dialect["separators"] & { repetition?: string };

/** EDIFACT's level B separates with control characters, and needs no UNA to say so. */
const LEVEL_B: Characters = { tag: "\x1d", element: "\x1d", component: "\x1f", terminator: "\x1c", release: "" };

const NEXT_TAGS = { edifact: tagsAfterHeader(DIALECTS.edifact), tradacoms: tagsAfterHeader(DIALECTS.tradacoms) };
const MOST_ELEMENTS = 16;

/** Reads on from "UNB" or "STX", to see whether it is a header and whether line breaks end its segments. */
function sniffDelimited(cursor: HeaderCursor, format: "edifact" | "tradacoms", given: Characters): Header | undefined {
  if (cursor.next() !== given.tag) return undefined;
  const label = cursor.word(5);
  const afterLabel = cursor.next();
  if (afterLabel !== given.component && afterLabel !== given.element) return undefined;
  const version = afterLabel === given.component ? cursor.word(2) : "";
  const plausible =
    /^[A-Z]{3,4}$/.test(label) && /^\d$/.test(version) && [given.element, given.component].includes(cursor.peek());

  let { terminator } = given;
  let confirmed = false;
  for (let elements = 1; ;) {
    if (elements > 3 && cursor.atLineEnd() && cursor.seesTag(NEXT_TAGS[format], given.tag)) {
      terminator = "\n";
      confirmed = true;
      break;
    }
    const character = cursor.next();
    if (character === "") break;
    if (character === terminator) {
      confirmed = cursor.seesTag(NEXT_TAGS[format], given.tag);
      break;
    }
    if (character === given.release) cursor.next();
    else if (character === given.element && ++elements > MOST_ELEMENTS) break;
  }
  if (!confirmed && !plausible) return undefined;
  return {
    confirmed,
    syntax: {
      format,
      tag: toSeparator(given.tag),
      element: toSeparator(given.element),
      component: toSeparator(given.component),
      terminator: toSeparator(terminator),
      release: toSeparator(given.release),
      repetition: toSeparator(given.repetition ?? ""),
      label: format === "edifact" && /^UNO[A-Z]$/.test(label) ? label : "",
    },
  };
}

/** Reads on from "UNA". Its six characters are fewer when a space was trimmed or a line break ends segments. */
function sniffAdvice(cursor: HeaderCursor): Header | undefined {
  while (cursor.peek() === " ") cursor.next();
  const found = [cursor.next(), cursor.next()];
  if (!found.every(canSeparate)) return undefined;
  while (found.length < 6 && !(found.length >= 4 && cursor.seesTag(["UNB"], found[1]!))) found.push(cursor.next());
  const advice = { end: cursor.at, characters: found.join("") };

  const [component, element, , release] = found as [string, string, string, string];
  const endsWithLine = found.length === 4 || (found.length === 5 && found[4] === "*" && cursor.atLineEnd());
  const terminator = endsWithLine ? "\n" : found.at(-1)!;
  const repetition = found.length === 6 || endsWithLine ? (found[4] ?? "") : "";
  if (!canSeparate(terminator) || new Set([component, element, release, terminator]).size < 4) return undefined;

  cursor.skipPadding();
  if (cursor.word(3) !== "UNB") return undefined;
  const header = sniffDelimited(cursor, "edifact", {
    tag: element,
    element,
    component,
    terminator,
    release: canSeparate(release) ? release : "",
    repetition: canSeparate(repetition) ? repetition : "",
  });
  return header && { ...header, advice };
}

/** The header that starts at `at`, if one does. The window must hold `HEADER_LOOKAHEAD` units from there. */
export function sniffHeader(window: UnitWindow, at: number): Header | undefined {
  const cursor = new HeaderCursor(window, at);
  switch (cursor.word(3)) {
    case "ISA":
      return sniffIsa(cursor);
    case "UNA":
      return sniffAdvice(cursor);
    case "UNB":
      return sniffDelimited(cursor, "edifact", cursor.peek() === LEVEL_B.tag ? LEVEL_B : DIALECTS.edifact.separators);
    case "STX":
      return sniffDelimited(cursor, "tradacoms", DIALECTS.tradacoms.separators);
    default:
      return undefined;
  }
}
