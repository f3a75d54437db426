import { codePage } from "./code-pages";
import { ebcdicPairs, SHIFT_IN, SHIFT_OUT, UNREADABLE } from "./ebcdic";
import { Utf7Reader } from "./utf7";

/** Decodes a stream in any chunks. What cannot be read becomes U+FFFD, and a byte-order mark is kept. */
export interface Decoder {
  push(bytes: Uint8Array): string;
  end(): string;
}

export const UNICODE_ENCODINGS: readonly string[] = ["utf-8", "utf-16le", "utf-16be"];

export function textOfUnits(units: Uint16Array | number[]): string {
  let text = "";
  for (let at = 0; at < units.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, units.slice(at, at + 8192)) as string;
  }
  return text;
}

function unicodeDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return { push: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

function utf7Decoder(): Decoder {
  const units: number[] = [];
  const reader = new Utf7Reader((unit) => units.push(unit));
  return {
    push(bytes) {
      reader.push(bytes);
      return textOfUnits(units.splice(0));
    },
    end() {
      reader.end();
      return textOfUnits(units.splice(0));
    },
  };
}

function singleByteDecoder(page: Uint16Array): Decoder {
  return {
    push(bytes) {
      const units = new Uint16Array(bytes.length);
      for (let at = 0; at < bytes.length; at++) units[at] = page[bytes[at]!]!;
      return textOfUnits(units);
    },
    end: () => "",
  };
}

function shiftingDecoder(page: Uint16Array): Decoder {
  const pairs = ebcdicPairs();
  let [shifted, lead] = [false, -1];
  return {
    push(bytes) {
      const units: number[] = [];
      for (const byte of bytes) {
        if (byte === SHIFT_OUT || byte === SHIFT_IN) {
          if (lead >= 0) units.push(UNREADABLE);
          [shifted, lead] = [byte === SHIFT_OUT, -1];
        } else if (!shifted) {
          units.push(page[byte]!);
        } else if (lead < 0) {
          lead = byte;
        } else {
          units.push(pairs[(lead << 8) | byte]!);
          lead = -1;
        }
      }
      return textOfUnits(units);
    },
    end: () => (lead >= 0 ? "\ufffd" : ""),
  };
}

/** `page` stands in for the encoding's own table of single bytes. */
export function decoderFor(encoding: string, page?: Uint16Array): Decoder {
  if (UNICODE_ENCODINGS.includes(encoding)) return unicodeDecoder(encoding);
  if (encoding === "utf-7") return utf7Decoder();
  return (encoding === "ibm939" ? shiftingDecoder : singleByteDecoder)(page ?? codePage(encoding));
}
