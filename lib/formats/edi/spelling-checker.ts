import type { InterchangeOutline } from "../scan-types";
import type { Reporter } from "./reporter";
import { declaredEncoding, type Syntax } from "./syntax";
import { Flaw, type Token } from "./token";

/** The segment's tag, if it has one fit to quote. Anything else in that place could be part of a password. */
export function tagOf(token: Token): string {
  return token.flaws & Flaw.badTag ? "" : token.read().tag.slice(0, 3);
}

/** Checks how an interchange's segments are written, as opposed to what they say, and settles its encoding. */
export class SpellingChecker {
  /** Some segment has shown what the encoding is. */
  encodingSeen = false;

  constructor(
    token: Token,
    private readonly outline: InterchangeOutline,
    private readonly report: Reporter,
  ) {
    const { layout } = token.window;
    outline.encoding = layout === "bytes" ? assumedEncoding(token.syntax, token.marked) : layout;
  }

  checkFlaws(token: Token): void {
    const { report } = this;
    if (token.flaws & Flaw.lowerCase && report.isFirst("lower case")) {
      const message = `The tag ${tagOf(token)} is not in capitals. Such tags were read as if they were, but the receiver may reject them.`;
      report.add("warning", "syntax.lower-case", token, tagOf(token), undefined, message);
    }
    if (token.flaws & Flaw.badTag && !(token.flaws & Flaw.unterminated)) {
      const message = `A segment on line ${token.line} does not start with a tag of two or three letters or digits and its separator. The one before it may hold a terminator as data.`;
      report.add("warning", "syntax.tag", token, "", undefined, message);
    }
    if (token.flaws & Flaw.binaryLength) {
      const { tag, elements } = token.read();
      const message = `${tag} says that it holds ${elements.at(-2)?.[0]} bytes of data, but the segment does not end after that many.`;
      report.add("error", "syntax.binary-length", token, tag, undefined, message);
    }
  }

  /** For a segment with units above 7F. */
  checkEncoding(token: Token): void {
    if (token.window.layout !== "bytes") return;
    const { outline, report } = this;
    const encoding = token.encoding();
    if (this.encodingSeen) {
      if (encoding === outline.encoding || !report.isFirst("mixed encodings")) return;
      const message = `This segment is in ${encoding}, but an earlier one is in ${outline.encoding}. Each was read in its own; one encoding is expected throughout.`;
      return report.add("warning", "encoding.mixed", token, tagOf(token), undefined, message);
    }
    this.encodingSeen = true;
    outline.encoding = encoding;
    const { label } = token.syntax;
    const declared = declaredEncoding(token.syntax);
    if (label !== "" && encoding !== declared) {
      const meaning = declared ?? (label <= "UNOB" ? "ASCII only" : "a character set that is not supported");
      const message = `UNB declares ${label}, which means ${meaning}, but this segment has other characters. They were read as ${encoding}.`;
      report.add("warning", "encoding.mismatch", token, tagOf(token), undefined, message);
    }
  }
}

function assumedEncoding(syntax: Syntax, marked: boolean): string {
  const separators = [syntax.element, syntax.component, syntax.terminator];
  const singleByte = separators.some((separator) => separator.length === 1 && separator[0]! >= 0x80);
  return marked ? "utf-8" : (declaredEncoding(syntax) ?? (singleByte ? "windows-1252" : "utf-8"));
}
