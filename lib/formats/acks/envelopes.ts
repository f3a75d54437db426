import { formatOf } from "../documents/document-checker";
import { DIALECTS, valueOf } from "../edi/dialects";
import { scanFile } from "../file-scanner";
import { keep } from "../grammar/report";
import type { EdiFormat, Segment, Separators } from "../scan-types";

/** An interchange, group or message, with what an acknowledgement quotes of it. */
export interface Envelope {
  /** Its header's elements, with passwords left out. */
  header: string[][];
  reference: string;
  /** Its first and last segment in the file, and the offset of its last. */
  first: number;
  last: number;
  offset: number;
  /** The count in its trailer. Absent if it has no trailer. */
  stated?: string;
}

export interface GroupEnvelope extends Envelope {
  messages: Envelope[];
}

/** `messages` are those in no group. */
export interface InterchangeEnvelope extends GroupEnvelope {
  format: EdiFormat;
  /** Which of the file's interchanges, from 0. */
  index: number;
  groups: GroupEnvelope[];
  /** UNB 0031 or ISA14 asks for an acknowledgement. */
  requested: boolean;
}

/** Where UNB, UNG and ISA keep passwords. */
const SECRETS: Record<string, number[]> = { STX: [5], UNB: [5], UNG: [7], ISA: [1, 3] };

/** Gathers envelopes from a scan's `onSegment`. It keeps a header for each message, and nothing of their content. */
export class EnvelopeCollector {
  readonly interchanges: InterchangeEnvelope[] = [];
  private separators: Separators | undefined = undefined;
  private group: GroupEnvelope | undefined = undefined;
  private message: Envelope | undefined = undefined;

  add(segment: Segment): void {
    const { tag, elements, index, start } = segment;
    if (segment.separators !== this.separators) {
      this.separators = segment.separators;
      this.group = this.message = undefined;
      const empty = {
        header: [],
        reference: "",
        first: index,
        last: index,
        offset: start,
        messages: [],
        groups: [],
        requested: false,
      };
      this.interchanges.push({ ...empty, format: formatOf(segment), index: this.interchanges.length });
    }
    const interchange = this.interchanges.at(-1)!;
    const levels = DIALECTS[interchange.format];
    const open = (level: "interchange" | "group" | "message"): Envelope => ({
      header: elements
        .slice(0, 16)
        .map((components, at) =>
          SECRETS[tag]?.includes(at) ? [] : components.slice(0, 8).map((value) => keep(value.trim())),
        ),
      reference: keep(valueOf(elements, levels[level].reference)),
      first: index,
      last: index,
      offset: start,
    });
    if (tag === levels.interchange.header && interchange.header.length === 0) {
      Object.assign(interchange, open("interchange"), { requested: elements[tag === "ISA" ? 13 : 8]?.[0] === "1" });
    } else if (tag === levels.group.header) {
      this.message = undefined;
      interchange.groups.push((this.group = { ...open("group"), messages: [] }));
    } else if (tag === levels.message.header)
      (this.group ?? interchange).messages.push((this.message = open("message")));
    else if (tag === levels.group.trailer) this.message = undefined;
    else if (tag === levels.interchange.trailer) this.group = this.message = undefined;

    for (const [level, envelope] of [
      ["interchange", interchange],
      ["group", this.group],
      ["message", this.message],
    ] as const) {
      if (!envelope) continue;
      envelope.last = index;
      envelope.offset = start;
      if (tag !== levels[level].trailer) continue;
      envelope.stated = keep(valueOf(elements, levels[level].count));
      if (level !== "interchange") this[level] = undefined;
    }
  }
}

export function readEnvelopes(bytes: Uint8Array): InterchangeEnvelope[] {
  const collector = new EnvelopeCollector();
  scanFile(bytes, { onSegment: (segment) => collector.add(segment) });
  return collector.interchanges;
}

/** An element of a header, counted from 0. */
export const field = ({ header }: Envelope, at: number, component = 0): string => header[at]?.[component] ?? "";
