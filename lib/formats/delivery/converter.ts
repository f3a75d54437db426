import type { Charset } from "../encoding/charsets";
import type { Decoder } from "../encoding/decoders";
import { UNREADABLE } from "../encoding/ebcdic";
import { countOf, quote } from "../records/reading";
import { RecordWriter, type FixedRecords } from "./record-writer";

export interface Conversion {
  from: Charset;
  to: Charset;
  /** What each CR LF, LF, CR or EBCDIC NL becomes. Without it they stay as they are. */
  lineEnd?: string;
  records?: FixedRecords;
}

/** A character or a record that a conversion has no room for. Its message names the place. */
export class Misfit extends Error {
  override name = "Misfit";

  constructor(
    readonly line: number,
    readonly column: number,
    problem: string,
  ) {
    super(`Line ${line}, column ${column}: ${problem}.`);
  }
}

const [LF, CR, NL, MARK] = [0x0a, 0x0d, 0x85, 0xfeff];

/** Padding can make a short line thousands of times longer, so output is handed on at about this size. */
const PIECE_BYTES = 64 * 1024;

function describe(point: number): string {
  return `${quote(String.fromCodePoint(point))} (U+${point.toString(16).toUpperCase().padStart(4, "0")})`;
}

/** Converts text as it streams past, alike in any chunks. It throws a `Misfit` rather than change anything unasked. */
export class Converter {
  private readonly decoder: Decoder;
  private readonly writer: RecordWriter;
  private line = 1;
  private column = 0;
  private previous = -1;
  /** The first half of a surrogate pair, when a chunk ends there. */
  private carried = "";
  private truncating = false;

  constructor(private readonly conversion: Conversion) {
    const { from, to, records } = conversion;
    if (to.marked && records && records.length % 2 === 1) {
      throw new Misfit(1, 1, `UTF-16 cannot fill records of ${countOf(records.length, "byte")}, an odd number`);
    }
    this.decoder = from.decoder();
    this.writer = new RecordWriter(to, records);
    if (to.marked && to !== from && !records) this.write(MARK);
  }

  *push(bytes: Uint8Array): Generator<Uint8Array> {
    const text = this.carried + this.decoder.push(bytes);
    this.carried = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield* this.convert(text.slice(0, text.length - this.carried.length));
  }

  *end(): Generator<Uint8Array> {
    yield* this.convert(this.carried + this.decoder.end());
    if (this.truncating) this.writer.endRecord();
    this.writer.finish();
    if (this.writer.waiting > 0) yield this.writer.take();
  }

  private *convert(text: string): Generator<Uint8Array> {
    for (let at = 0; at < text.length;) {
      at = this.fillPiece(text, at);
      if (this.writer.waiting > 0) yield this.writer.take();
    }
  }

  private fillPiece(text: string, start: number): number {
    const { from, to, records } = this.conversion;
    let at = start;
    while (at < text.length && this.writer.waiting < PIECE_BYTES) {
      const point = text.codePointAt(at)!;
      at += point > 0xffff ? 2 : 1;
      if (point === LF || point === CR || (point === NL && from.ebcdic)) {
        this.breakLine(point);
      } else if (point === MARK && this.previous < 0) {
        // A byte-order mark tells of the encoding that it came in, and is no part of the first record.
        if (to === from && !records) this.write(point);
      } else {
        this.column++;
        if (point === UNREADABLE) throw this.misfit(`this is a damaged character, or is not ${from.title}`);
        this.write(point);
      }
      this.previous = point;
    }
    return at;
  }

  private breakLine(point: number): void {
    const { to, lineEnd, records } = this.conversion;
    const handling = records?.handling ?? "keep";
    const continues = point !== CR && this.previous === CR;
    if (handling === "keep" && lineEnd === undefined) this.write(point === NL && !to.ebcdic ? LF : point);
    else if (handling === "keep" && !continues) for (const each of lineEnd!) this.write(each.charCodeAt(0));
    else if (handling === "strip" && !continues) this.writer.endRecord();
    if (!continues) this.line++;
    this.column = 0;
    this.truncating = false;
  }

  private write(point: number): void {
    if (this.truncating) return;
    const { to, records } = this.conversion;
    const bytes = to.encode(point);
    if (!bytes) throw this.misfit(`${describe(point)} has no place in ${to.title}`);
    if (this.writer.add(bytes)) return;
    const length = countOf(records!.length, "byte");
    if (records!.handling === "strip") {
      if (!records!.truncate) throw this.misfit(`the line is too long for a record of ${length}`);
      this.truncating = true;
      return;
    }
    if (this.writer.recordIsFull) this.writer.endRecord();
    if (!this.writer.add(bytes))
      throw this.misfit(`${describe(point)} would be split between two records of ${length}`);
  }

  private misfit(problem: string): Misfit {
    return new Misfit(this.line, Math.max(this.column, 1), problem);
  }
}

export async function* convertStream(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  conversion: Conversion,
): AsyncGenerator<Uint8Array> {
  const converter = new Converter(conversion);
  for await (const chunk of bytes) yield* converter.push(chunk);
  yield* converter.end();
}
