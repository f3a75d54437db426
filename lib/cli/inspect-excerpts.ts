import type { FileOutline, Finding, NamedRecord } from "@/lib/formats";
import { readRun, writtenSegment } from "@/lib/formats/viewing";

/** The segment or record that a finding is about, and the characters of it that are at fault. */
export interface Excerpt {
  text: string;
  from: number;
  width: number;
}

export interface Inspected {
  outline: FileOutline;
  records?: NamedRecord[];
  /** Absent if the file cannot be read a second time. */
  bytesFrom?(offset: number): AsyncIterable<Uint8Array>;
}

function inRecord(records: NamedRecord[], { offset, element }: Finding): Excerpt | undefined {
  const record = records.findLast((each) => each.offset <= offset);
  const field = record?.fields.find(({ name }) => name === element);
  return record && { text: record.text, from: field ? field.column - 1 : 0, width: field?.width ?? 1 };
}

/** A total's finding can point far back, so segments are read again from the bookmarks rather than kept. */
export async function findExcerpts({ outline, records, bytesFrom }: Inspected): Promise<Map<Finding, Excerpt>> {
  const excerpts = new Map<Finding, Excerpt>();
  const load = bytesFrom && ((first: number, count: number) => readRun({ ...outline, bytesFrom }, first, count));
  // UTF-7 has no bookmarks, so one pass serves all its findings.
  const all = outline.encoding === "utf-7" && !records ? await load?.(0, outline.segmentCount) : undefined;
  for (const finding of outline.findings) {
    const { segmentIndex: index } = finding;
    const segment = index === undefined ? undefined : all ? all[index] : (await load?.(index, 1))?.[0];
    if (!segment) {
      const excerpt = records && inRecord(records, finding);
      if (excerpt) excerpts.set(finding, excerpt);
      continue;
    }
    const pieces = writtenSegment(segment, [finding]);
    const text = pieces.map((piece) => piece.text).join("");
    const marked = pieces.findIndex((piece) => piece.marked);
    // An element that is missing would have come at the end.
    const unmarked =
      finding.elementIndex === undefined ? { from: 0, width: segment.tag.length } : { from: text.length - 1, width: 1 };
    const from = pieces.slice(0, marked).reduce((sum, piece) => sum + piece.text.length, 0);
    excerpts.set(finding, { text, ...(marked < 0 ? unmarked : { from, width: pieces[marked]!.text.length }) });
  }
  return excerpts;
}
