import { counted } from "../counted";
import type { FileOutline } from "../scan-types";
import { WrapperFault, type WrapperReader, type Wrapping } from "./wrapping";

/** Room for the trailer, and for the padding of the longest record after it. */
const TAIL = 33_000;
const [PASSWORD, CONTROL] = [3, 10];

export const MAILBAG_START = /^\s*IH([^\w\s])\d{5}\1/;

/** An X12.56 mailbag: IH, any IA segments and interchanges, and IT, which repeats IH's number and counts the rest. */
export class MailbagReader implements WrapperReader {
  private tail = "";
  private size = 0;

  constructor(
    private readonly head: string,
    private readonly origin: number,
  ) {}

  push(text: string): void {
    this.tail = (this.tail + text).slice(-TAIL);
    this.size += text.length;
  }

  end({ interchanges }: FileOutline): Wrapping {
    const elements = this.head.split(MAILBAG_START.exec(this.head)![1]!);
    const control = /^\d+/.exec(elements[CONTROL] ?? "")?.[0];
    if (!control) throw new WrapperFault("The mailbag's header has no control number in IH10.");
    // eslint-disable-next-line no-control-regex
    const trailer = /IT(\W)(\d{1,9})\1\d{1,4}\1(\d{1,5})\W?[\s\0\x1a]*$/.exec(this.tail);
    if (!trailer) throw new WrapperFault(`Mailbag ${control} does not end with an IT segment, so it may be cut short.`);
    const [, , closes, count] = trailer;
    if (Number(closes) !== Number(control)) {
      throw new WrapperFault(`The mailbag's header has control number ${control}, but its trailer has ${closes}.`);
    }
    if (Number(count) !== interchanges.length) {
      const holds = counted(interchanges.length, "interchange");
      throw new WrapperFault(`Mailbag ${control} holds ${holds}, but its trailer counts ${Number(count)}.`);
    }
    const start = this.origin + elements.slice(0, PASSWORD).join(" ").length + 1;
    const password = elements[PASSWORD] ? { start, end: start + elements[PASSWORD].length } : undefined;
    return { trailerAt: this.origin + this.size - this.tail.length + trailer.index, password };
  }
}
