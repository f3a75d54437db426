/** The UTF-16 code unit of each of the 256 bytes. */
export type CodePage = Uint16Array;

/** Code page 037 is a shuffle of Latin-1: these are its characters in byte order, in hex. */
const IBM037 = [
  "000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f",
  "80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a",
  "20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac",
  "2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22",
  "d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4",
  "b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7",
  "7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff",
  "5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f",
].join("");

const EBCDIC_NEW_LINE = 0x15;

/** Bytes 80 to 9F. Spelled out because some Node releases decode Windows-1252 as Latin-1. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const pages = new Map<string, CodePage>();

function build(encoding: string): CodePage {
  const page = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  if (encoding === "ibm037") {
    for (let byte = 0; byte < 256; byte++) page[byte] = parseInt(IBM037.slice(byte * 2, byte * 2 + 2), 16);
    page[EBCDIC_NEW_LINE] = 0x0a;
  } else if (/^iso-8859-([2-9]|15)$/.test(encoding)) {
    const text = new TextDecoder(encoding).decode(Uint8Array.from(page));
    for (let byte = 0xa0; byte < 256; byte++) page[byte] = text.charCodeAt(byte);
  } else {
    for (let i = 0; i < WINDOWS_1252_EXTRAS.length; i++) page[0x80 + i] = WINDOWS_1252_EXTRAS.charCodeAt(i);
  }
  return page;
}

/** The table of a single-byte encoding. ISO 8859-1 and unknown names get Windows-1252, which only adds to it. */
export function codePage(encoding: string): CodePage {
  let page = pages.get(encoding);
  if (!page) pages.set(encoding, (page = build(encoding)));
  return page;
}
