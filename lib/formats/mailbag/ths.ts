import { counted } from "../counted";
import { READ_LIMITS } from "../limits";
import type { FileOutline } from "../scan-types";
import { WrapperFault, type WrapperReader, type Wrapping } from "./wrapping";

export const THS_START = /^\*THS/;

/** Columns 20 to 23, and 24 to 27. */
const LENGTHS = /^.{19}([ \d]{4})([ \d]{4})/s;
const MARK = /\*T(HS|TR)/g;
const LINE_END = /[\r\n\x85]/;
/** A mark may lie across two pieces, and the character before it says whether it starts a line. */
const CARRIED = 4;

/**
 * Documents between `*THS` and `*TTR` records. The mailbox guide places only the record length and the block size in
 * them, so each document is routed by the EDI envelope inside it.
 */
export class ThsReader implements WrapperReader {
  private readonly recordLength: number;
  private readonly blockSize: number;
  /** Its records are lines, which need no padding. */
  private readonly lined: boolean;
  private readonly marks: { header: boolean; at: number }[] = [];
  private carried = "";
  private size = 0;

  constructor(
    head: string,
    private readonly origin: number,
  ) {
    const [, length, block] = LENGTHS.exec(head) ?? [];
    [this.recordLength, this.blockSize] = [Number(length), Number(block)];
    this.lined = LINE_END.test(head.slice(0, (this.recordLength || 0) + 1));
  }

  push(piece: string): void {
    const text = this.carried + piece;
    const base = this.size - this.carried.length;
    for (const { index, 1: kind } of text.matchAll(MARK)) {
      const at = base + index;
      const inColumn1 = at === 0 || (this.lined ? LINE_END.test(text[index - 1] ?? "") : at % this.recordLength === 0);
      const isNew = at + CARRIED > this.size && this.marks.length <= 2 * READ_LIMITS.interchanges;
      if (inColumn1 && isNew) this.marks.push({ header: kind === "HS", at: this.origin + at });
    }
    this.carried = text.slice(-CARRIED);
    this.size += piece.length;
  }

  end({ interchanges }: FileOutline): Wrapping {
    const { recordLength, marks, lined } = this;
    if (!(recordLength > 0 && this.blockSize > 0)) {
      throw new WrapperFault("*THS must give the record length in columns 20 to 23, and the block size in 24 to 27.");
    }
    const size = this.size - /[\r\n]*$/.exec(this.carried)![0].length;
    if (!lined && size % recordLength !== 0 && this.size % recordLength !== 0) {
      const multiple = `is not a multiple of the record length in *THS, ${recordLength}`;
      throw new WrapperFault(
        `The file's size, ${counted(size, "byte")}, ${multiple}. Pad its last record with spaces.`,
      );
    }
    for (let at = 0, next = 0; at < marks.length; at += 2) {
      const [header, trailer, document] = [marks[at]!, marks[at + 1], at / 2 + 1];
      if (!header.header) throw new WrapperFault(`Document ${document} has no *THS record.`);
      if (!trailer || trailer.header) throw new WrapperFault(`Document ${document} has no *TTR record.`);
      const first = next;
      while (next < interchanges.length && interchanges[next]!.offset < trailer.at) next++;
      if (next === first && interchanges.length > 0) {
        throw new WrapperFault(`Document ${document} has no EDI envelope to route it by. Send it alone, with cd.`);
      }
    }
    const trailerAt = marks.at(-1)!.at;
    if ((interchanges.at(-1)?.offset ?? 0) > trailerAt) throw new WrapperFault("There is EDI after the last *TTR.");
    return { trailerAt, recordLength: lined ? undefined : recordLength };
  }
}
