import { setImmediate as letOthersRun } from "node:timers/promises";
import PdfDocument from "pdfkit";
import { charsetNamed } from "@/lib/formats";
import { fileTitle } from "@/lib/mail/files/file-words";
import { formatDay, wallClock } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import type { Moment, PackedFile } from "./gather";

const [MARGIN, INDENT] = [48, 112];
const [INK, SOFT] = ["#111111", "#555555"];

export interface Story {
  title: string;
  exportedAt: Date;
  exportedBy: string;
  timeZone: string;
  /** The head of the audit log's chain. */
  head: string;
  files: PackedFile[];
  timeline: Moment[];
}

const FONT_CHARSET = charsetNamed("windows-1252");

/** The fonts in every PDF reader have only Windows-1252. Any other character is spelt out, never dropped. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)!;
    return FONT_CHARSET.encode(code) ? character : `[U+${code.toString(16).toUpperCase().padStart(4, "0")}]`;
  });
}

/** A label in the margin, a sentence, and lines of small print. */
type Item = [label: string, sentence: string, ...notes: string[]];

function sectionsOf({ files, timeline, timeZone, ...story }: Story): [heading: string, items: Item[]][] {
  function when(time: Date): string {
    const wall = wallClock(time, timeZone);
    return `${formatDay(wall.day)} ${wall.time}`;
  }
  const ofFile = (file: PackedFile): Item => [
    `File ${file.id}`,
    `${fileTitle(file)}, ${counted(file.size, "byte")}${file.purgedAt ? `. Purged on ${when(file.purgedAt)}, so its bytes are not in this pack` : ""}`,
    `Sent by ${file.sentBy}${file.mailbox ? ` from ${file.mailbox}` : ""} on ${when(file.receivedAt)}`,
    `SHA-256 ${file.sha256}`,
  ];
  const ofMoment = ({ at, summary, actorName, address, fileId, id }: Moment): Item => [
    when(at),
    summary,
    [`${actorName}${address ? ` from ${address}` : ""}`, fileId && `file ${fileId}`, id && `event ${id}`]
      .filter(Boolean)
      .join(" · "),
  ];
  const about: Item[] = [
    ["Exported", `By ${story.exportedBy} on ${when(story.exportedAt)}`, `Times are those of ${timeZone}.`],
    ["Audit log", "The head of its hash chain was then:", story.head],
  ];
  return [
    ["This pack", about],
    ["Files", files.filter(({ receipt }) => !receipt).map(ofFile)],
    ["Receipts", files.filter(({ receipt }) => receipt).map(ofFile)],
    ["Timeline", timeline.map(ofMoment)],
  ];
}

/** Streams as it is laid out. */
export async function* timelinePdf(story: Story): AsyncGenerator<Uint8Array> {
  const info = { Title: `Evidence: ${story.title}`, CreationDate: story.exportedAt };
  const pdf = new PdfDocument({ size: "A4", margin: MARGIN, info });
  const write = (text: string, font: string, size: number, colour: string, indent = 0): unknown =>
    pdf
      .font(font)
      .fontSize(size)
      .fillColor(colour)
      .text(printable(text), MARGIN + indent, pdf.y, { lineGap: 1.5 });
  const needRoom = (points: number): unknown => pdf.y + points > pdf.page.maxY() && pdf.addPage();

  write("Postroom evidence pack", "Helvetica", 10, SOFT);
  write(story.title, "Helvetica-Bold", 18, INK);
  for (const [heading, items] of sectionsOf(story).filter(([, items]) => items.length > 0)) {
    needRoom(100);
    pdf.y += 14;
    write(heading, "Helvetica-Bold", 12, INK);
    for (const [label, sentence, ...notes] of items) {
      needRoom(56);
      const top = (pdf.y += 6);
      write(label, "Helvetica", 9.5, SOFT);
      pdf.y = top;
      write(sentence, "Helvetica", 9.5, INK, INDENT);
      for (const note of notes) write(note, "Helvetica", 8, SOFT, INDENT);
      const written = pdf.read() as Buffer | null;
      if (written) yield written;
      await letOthersRun();
    }
  }
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}
