/** How many bytes the UTF-8 sequence that starts with `lead` has, or 0 if none starts so. */
export function sequenceLength(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

export function isContinuation(byte: number): boolean {
  return byte >= 0x80 && byte <= 0xbf;
}

/** Strict UTF-8, but for line breaks inside a character, which hard wrapping by bytes leaves. */
export function isWrappedUtf8(bytes: ArrayLike<number>, from: number, to: number): boolean {
  let owed = 0;
  let low = 0x80;
  let high = 0xbf;
  for (let i = from; i < to; i++) {
    const byte = bytes[i]!;
    if (byte === 0x0a || byte === 0x0d) continue;
    if (owed > 0) {
      if (byte < low || byte > high) return false;
      owed--;
      low = 0x80;
      high = 0xbf;
    } else if (byte >= 0x80) {
      owed = sequenceLength(byte) - 1;
      if (owed < 0) return false;
      // These bounds rule out overlong forms, surrogates and anything past U+10FFFF.
      low = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
      high = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
    }
  }
  return owed === 0;
}
