import { setImmediate } from "node:timers/promises";
import PdfDocument from "pdfkit";
import { charsetNamed, PAGE_LINES, type PrintPage } from "@/lib/formats";
import { Refusal } from "@/lib/platform/errors";

/** A4, in points. */
const [SHORT_SIDE, LONG_SIDE, MARGIN] = [595.28, 841.89, 28];
/** A report with longer lines is turned on its side. */
const PORTRAIT_COLUMNS = 110;
/** The width of each of Courier's characters, as a part of its size. */
const PITCH = 0.6;

/** Courier is in every PDF reader, but has only the characters of Windows-1252. */
export function checkPrintable(pages: PrintPage[]): void {
  const font = charsetNamed("windows-1252");
  pages.forEach((page, pageIndex) =>
    page.forEach((line, lineIndex) => {
      const odd = [...line.join("")].find((character) => !font.encode(character.codePointAt(0)!));
      if (odd === undefined) return;
      const where = `Page ${pageIndex + 1}, line ${lineIndex + 1}`;
      throw new Refusal(
        "conflict",
        `${where} has "${odd}", which the PDF's font lacks. Download the original instead.`,
      );
    }),
  );
}

/** Streams a page at a time. The type shrinks until the longest line fits. */
export async function* printAsPdf(pages: PrintPage[], title: string, created: Date): AsyncGenerator<Uint8Array> {
  const longest = pages.flat(2).reduce((most, text) => Math.max(most, text.length), 1);
  const [width, height] = longest > PORTRAIT_COLUMNS ? [LONG_SIDE, SHORT_SIDE] : [SHORT_SIDE, LONG_SIDE];
  const lineHeight = (height - 2 * MARGIN) / PAGE_LINES;
  const size = Math.min(lineHeight, (width - 2 * MARGIN) / (longest * PITCH));
  const pdf = new PdfDocument({ autoFirstPage: false, font: "Courier", info: { Title: title, CreationDate: created } });
  for (const page of pages) {
    pdf.addPage({ size: [width, height], margin: 0 }).fontSize(size);
    page.forEach((line, at) => {
      for (const text of line)
        pdf.text(text.replace(/\p{Cc}/gu, " "), MARGIN, MARGIN + at * lineHeight, { lineBreak: false });
    });
    const written = pdf.read() as Buffer | null;
    if (written) yield written;
    // A long report must not keep other requests waiting.
    await setImmediate();
  }
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}
