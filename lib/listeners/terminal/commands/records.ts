import { MAX_RECORD_LENGTH } from "@/lib/formats/delivery/limits";
import type { SentRecords } from "@/lib/mail/intake/examiner";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { Refusal } from "@/lib/platform/errors";
import { formatCount } from "@/lib/platform/words";

export const SUB = 0x1a;
const [NUL, LF, CR, SPACE] = [0x00, 0x0a, 0x0d, 0x20];

export interface RecordRules {
  length?: number;
  /** Each line becomes a record as long as the longest. */
  fromLines?: boolean;
  padByte?: number;
  binary?: boolean;
}

/** Applies the guide's padding rules to one upload. */
export class Records {
  /** The records that it is to be delivered in. A binary file has none, so that no conversion touches it. */
  sent?: SentRecords;
  private sendersPad?: number;

  constructor(private readonly rules: RecordRules) {
    if (rules.length && !rules.binary) this.sent = { recordLength: rules.length, handling: "keep", truncate: false };
  }

  shape(bytes: Bytes): AsyncGenerator<Uint8Array> {
    return this.rules.fromLines ? this.measureLines(bytes) : this.fillLastRecord(bytes);
  }

  /** Takes the padding off the last XMODEM block. NULs are padding only in a file that has none before them. */
  async *unpad(blocks: Bytes): AsyncGenerator<Uint8Array> {
    // Without a record size, nothing tells a binary file's last bytes from padding.
    if (this.rules.binary && !this.rules.length) return yield* blocks;
    let last: Uint8Array = new Uint8Array();
    let hasNul = this.rules.binary === true;
    for await (const block of blocks) {
      hasNul ||= last.includes(NUL);
      yield last;
      last = block;
    }
    const pad = last.at(-1);
    const data = last.subarray(0, last.findLastIndex((byte) => byte !== pad) + 1);
    const isPadding = pad === SUB || (pad === NUL && !hasNul && !data.includes(NUL));
    if (isPadding) this.sendersPad = pad;
    yield isPadding ? data : last;
  }

  private async *fillLastRecord(bytes: Bytes): AsyncGenerator<Uint8Array> {
    const { length = 1, padByte, binary } = this.rules;
    let size = 0;
    for await (const piece of bytes) {
      size += piece.length;
      yield piece;
    }
    const missing = (length - (size % length)) % length;
    yield Buffer.alloc(missing, padByte ?? this.sendersPad ?? (binary ? NUL : SPACE));
  }

  private async *measureLines(bytes: Bytes): AsyncGenerator<Uint8Array> {
    let [column, longest] = [0, 0];
    for await (const piece of bytes) {
      for (const byte of piece) longest = Math.max(longest, (column = byte === CR || byte === LF ? 0 : column + 1));
      if (longest > MAX_RECORD_LENGTH) {
        throw new Refusal(
          "invalid",
          `A line is longer than the longest record, ${formatCount(MAX_RECORD_LENGTH)} bytes.`,
        );
      }
      yield piece;
    }
    if (longest > 0) this.sent = { recordLength: longest, handling: "strip", truncate: false };
  }
}
