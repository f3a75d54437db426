import { DIALECTS } from "./dialects";
import { splitSegment, type Span } from "./split-segment";
import type { Syntax } from "./syntax";
import type { UnitWindow } from "./unit-window";

/** The data of an X12 BIN or BDS, which is counted off, not searched for separators, and mostly not kept. */
export class BinaryData {
  private shown = "";

  private constructor(
    private readonly tag: string,
    private readonly before: string[][],
    /** Where the data started in the window. */
    readonly from: number,
    public remaining: number,
    private readonly mostShown: number,
  ) {}

  /** Reads the elements before the data. Without a proper length, it is an ordinary segment. */
  static open(window: UnitWindow, from: number, to: number, syntax: Syntax, mostShown: number): BinaryData | undefined {
    const spans: Span[] = [];
    const [head, ...elements] = splitSegment(window.units, from, to, syntax, spans);
    const tag = head![0]!.toUpperCase();
    const lengthAt = DIALECTS[syntax.format].binary[tag] ?? 0;
    const data = spans.find((span) => span.element === lengthAt + 1);
    const length = elements[lengthAt]?.[0] ?? "";
    if (!data || !/^\d{1,15}$/.test(length)) return undefined;
    if (window.units.subarray(from, data.from).includes(syntax.terminator[0]!)) return undefined;
    return new BinaryData(tag, elements.slice(0, lengthAt + 1), data.from, Number(length), mostShown);
  }

  take(units: Uint16Array): void {
    this.remaining -= units.length;
    for (const unit of units.subarray(0, this.mostShown - this.shown.length)) this.shown += String.fromCharCode(unit);
  }

  read(): { tag: string; elements: string[][] } {
    return { tag: this.tag, elements: [...this.before, [this.shown]] };
  }
}
