import type { Finding } from "../finding";
import { codePage } from "./code-pages";
import { SHIFT_OUT, type EbcdicPage } from "./ebcdic";
import { hexByte } from "./translate-table";

const RIVALS: EbcdicPage[] = ["ibm285", "ibm500", "ibm1047", "ibm1140"];
const TILDE = 0xa1;

/** For each byte, how another code page would read it, if differently. "~" ends X12's segments, and is let be. */
function rivalReadings(): (string | undefined)[] {
  const own = codePage("ibm037");
  return Array.from(own, (unit, byte) => {
    if (byte === SHIFT_OUT) return "starts double-byte text in code page 939";
    const rival = byte === TILDE ? undefined : RIVALS.find((page) => codePage(page)[byte] !== unit);
    const [here, there] = [unit, rival ? codePage(rival)[byte]! : 0].map((each) => String.fromCharCode(each));
    return rival && `was read as "${here}", but is "${there}" in code page ${rival.slice(3)}`;
  });
}

/** Nothing in an EBCDIC file names its code page. This finds the first place where that matters. */
export class PageDoubt {
  finding: Finding | undefined;
  private readonly rivals = rivalReadings();
  private offset = 0;
  private line = 1;

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length && !this.finding; at++, this.offset++) {
      const byte = chunk[at]!;
      if (byte === 0x15 || byte === 0x25) this.line++;
      const rival = this.rivals[byte];
      if (!rival) continue;
      const { offset, line } = this;
      const message = `The file is EBCDIC, and was read as code page 037. Byte ${hexByte(byte)} on line ${line} ${rival}. Check which page the sender uses.`;
      this.finding = { severity: "warning", code: "encoding.code-page", message, offset, line };
    }
  }
}
