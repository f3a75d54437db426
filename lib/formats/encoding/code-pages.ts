import { EBCDIC_NL, ebcdicBytes, isEbcdicPage } from "./ebcdic";

/** The UTF-16 code unit of each of the 256 bytes. */
export type CodePage = Uint16Array;

/** Bytes 80 to 9F. Spelled out because some Node releases decode Windows-1252 as Latin-1. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const pages = new Map<string, CodePage>();

function build(encoding: string): CodePage {
  const page = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  if (isEbcdicPage(encoding)) {
    // A reader takes both NL and LF as the end of a line, whichever the sender's system uses.
    page.set(ebcdicBytes(encoding));
    page[EBCDIC_NL] = 0x0a;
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
