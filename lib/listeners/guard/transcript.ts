import type { Clock } from "@/lib/platform/time";

export const MAX_LINES = 2000;
const MAX_LINE_LENGTH = 500;

export type LineKind = "heard" | "said" | "note";

export interface Line {
  position: number;
  at: Date;
  kind: LineKind;
  text: string;
  fileId: number | null;
}

/** Control characters are shown by their pictures, so a line stays one line wherever it is read. */
function printable(text: string): string {
  const cut = text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text;
  return cut.replace(/[\p{Cc}\p{Cs}]/gu, (odd) => (odd < " " ? String.fromCharCode(0x2400 + odd.charCodeAt(0)) : "�"));
}

/** The lines of a connection that are not yet saved. Past the limit it keeps only those that name a file. */
export class Transcript {
  unsaved: Line[] = [];
  private count = 0;

  constructor(private readonly clock: Clock) {}

  add(kind: LineKind, text: string, fileId: number | null = null): void {
    if (this.count === MAX_LINES) this.push("note", "The transcript is full. From here it has only the files.", null);
    if (this.count < MAX_LINES || fileId !== null) this.push(kind, text, fileId);
  }

  private push(kind: LineKind, text: string, fileId: number | null): void {
    this.unsaved.push({ position: this.count++, at: this.clock.now(), kind, text: printable(text), fileId });
  }
}
