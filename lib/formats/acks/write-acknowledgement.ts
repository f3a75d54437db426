import type { SegmentToWrite } from "../edi/write-segment";
import type { Finding } from "../finding";
import { writeInterchange, type InterchangeToWrite, type MessageToWrite } from "../write-interchange";
import { field, type Envelope, type GroupEnvelope, type InterchangeEnvelope } from "./envelopes";
import { assignFaults, isInside, type FaultKind, type SyntaxFault } from "./faults";

export type AcknowledgementKind = "CONTRL" | "997" | "TA1";

export interface AcknowledgeOptions extends Pick<InterchangeToWrite, "control" | "date" | "lineEnd" | "groupControl"> {
  /** By default CONTRL for EDIFACT. For X12, a 997, or a TA1 if the interchange's own envelope is at fault. */
  kind?: AcknowledgementKind;
}

type Faults = (envelope: Envelope) => SyntaxFault[];
type Codes = Partial<Record<FaultKind, string>>;

// prettier-ignore
const CODES = {
  contrl: {
    unterminated: "13", count: "29", reference: "28", outside: "33", header: "12", unchecked: "18", "segment.missing": "13", "segment.repeat": "35",
    "segment.order": "15", "element.missing": "13", "element.length": "39", "element.number": "37", "element.date": "12",
  },
  ta1: { unterminated: "023", count: "021", reference: "001", outside: "022" },
  ak9: { unterminated: "3", reference: "4", count: "5" },
  ak5: { unterminated: "2", reference: "3", count: "4", header: "6" },
  ak3: { "segment.missing": "3", "segment.repeat": "5", "segment.order": "7" },
  ak4: { "element.missing": "1", "element.length": "5", "element.number": "6", "element.date": "8" },
} satisfies Record<string, Codes>;

const codeOf = (codes: Codes, fault: SyntaxFault | undefined): string | undefined => fault && codes[fault.kind];
const positionOf = (finding: Finding, message: Envelope): string =>
  String((finding.segmentIndex ?? message.first) - message.first + 1);

/** Faults inside a message, with those about the elements of one segment together. CONTRL has room for 999. */
function bySegment(faults: SyntaxFault[]): { finding: Finding; whole?: SyntaxFault; elements: SyntaxFault[] }[] {
  const notes: ReturnType<typeof bySegment> = [];
  for (const fault of faults.filter(isInside)) {
    const finding = fault.finding!;
    const last = notes.at(-1);
    if (fault.kind.startsWith("segment")) notes.push({ finding, whole: fault, elements: [] });
    else if (last && !last.whole && last.finding.segmentIndex === finding.segmentIndex) last.elements.push(fault);
    else notes.push({ finding, elements: [fault] });
  }
  return notes.slice(0, 999);
}

/** The action, the error and the service segment that has it. */
function verdict(faults: SyntaxFault[], trailer: string): string[] {
  const own = faults.find((fault) => !isInside(fault));
  const tag = own?.kind === "unterminated" ? trailer : (own?.finding?.segment ?? "");
  return [faults.length > 0 ? "4" : "7", codeOf(CODES.contrl, own) ?? "", /^UN[A-Z]$/.test(tag) ? tag : ""];
}

function writeContrl(interchange: InterchangeEnvelope, faults: Faults): MessageToWrite {
  const answerMessage = (message: Envelope): SegmentToWrite[] => [
    ["UCM", message.reference, message.header[1]?.slice(0, 5) ?? "", ...verdict(faults(message), "UNT")],
    ...bySegment(faults(message)).flatMap(({ finding, whole, elements }): SegmentToWrite[] => [
      ["UCS", positionOf(finding, message), codeOf(CODES.contrl, whole) ?? ""],
      // The tag counts as a segment's first element.
      ...elements.map(({ kind, finding: at }): SegmentToWrite => {
        const composite = /^[CS]\d/.test(at?.element ?? "");
        return [
          "UCD",
          CODES.contrl[kind],
          [String((at?.elementIndex ?? 0) + 2), composite ? String((at?.componentIndex ?? 0) + 1) : ""],
        ];
      }),
    ]),
  ];
  const answer = (
    tag: string,
    envelope: GroupEnvelope,
    trailer: string,
    inner: () => SegmentToWrite[],
  ): SegmentToWrite[] => [
    [
      tag,
      envelope.reference,
      envelope.header[1] ?? "",
      envelope.header[2] ?? "",
      ...verdict(faults(envelope), trailer),
    ],
    ...(faults(envelope).length > 0 ? [] : [...envelope.messages.flatMap(answerMessage), ...inner()]),
  ];
  const groups = () => interchange.groups.flatMap((group) => answer("UCF", group, "UNE", () => []));
  const syntax = field(interchange, 0, 1);
  const version = syntax === "4" ? "4:1:UN" : syntax === "1" || syntax === "2" ? "2:2:UN" : "D:3:UN";
  return { type: "CONTRL", version, segments: answer("UCI", interchange, "UNZ", groups) };
}

function write997(group: GroupEnvelope, faults: Faults): MessageToWrite {
  const distinct = (codes: string[]): string[] => [...new Set(codes)].slice(0, 5);
  const answers = group.messages.flatMap((message): SegmentToWrite[] => {
    const own = faults(message);
    return [
      ["AK2", field(message, 0), message.reference],
      ...bySegment(own).flatMap(({ finding, whole, elements }): SegmentToWrite[] => [
        ["AK3", finding.segment ?? "", positionOf(finding, message), "", codeOf(CODES.ak3, whole) ?? "8"],
        ...elements.map((fault): SegmentToWrite => {
          const code = fault.finding?.expected?.startsWith("a time") ? "9" : codeOf(CODES.ak4, fault);
          return ["AK4", String((fault.finding?.elementIndex ?? 0) + 1), "", code ?? ""];
        }),
      ]),
      ["AK5", own.length > 0 ? "R" : "A", ...distinct(own.map((fault) => codeOf(CODES.ak5, fault) ?? "5"))],
    ];
  });
  const own = faults(group);
  const received = group.messages.length;
  const accepted = own.length > 0 ? 0 : group.messages.filter((message) => faults(message).length === 0).length;
  const status = own.length === 0 && accepted === received ? "A" : accepted > 0 ? "P" : "R";
  const stated = /^\d{1,6}$/.test(group.stated ?? "") ? Number(group.stated) : received;
  const trailer: SegmentToWrite = [
    "AK9",
    status,
    String(stated),
    String(received),
    String(accepted),
    ...distinct(own.flatMap((fault) => codeOf(CODES.ak9, fault) ?? [])),
  ];
  return {
    type: "997",
    // The version and release, without the code of the guide that the group's own sets follow.
    version: /^\d{6}/.exec(field(group, 7))?.[0],
    groupParties: [field(group, 2), field(group, 1)],
    segments: [["AK1", field(group, 0), group.reference], ...(own.length > 0 ? [] : answers), trailer],
  };
}

function content(
  interchange: InterchangeEnvelope,
  faults: Faults,
  kind: AcknowledgementKind | undefined,
): Pick<InterchangeToWrite, "messages" | "services"> {
  if (interchange.format === "edifact") {
    const messages = [interchange, ...interchange.groups].flatMap((group) => group.messages);
    const answersOnly = messages.length > 0 && messages.every((message) => field(message, 1) === "CONTRL");
    return { messages: answersOnly ? [] : [writeContrl(interchange, faults)] };
  }
  const [fault] = faults(interchange);
  const groups = interchange.groups.filter((group) => field(group, 0) !== "FA");
  if (kind !== "TA1" && !fault) return { messages: groups.map((group) => write997(group, faults)) };
  // Two systems that answered each other's TA1 would never stop.
  if (interchange.groups.length + interchange.messages.length === 0) return { messages: [] };
  const note = fault ? (codeOf(CODES.ta1, fault) ?? "024") : "000";
  return {
    messages: [],
    services: [["TA1", interchange.reference, field(interchange, 8), field(interchange, 9), fault ? "R" : "A", note]],
  };
}

/**
 * The acknowledgement for a scanned interchange, or nothing if it calls for none: TRADACOMS, an acknowledgement
 * itself, or one that does not say who sent it. Throws if a reference has a character that X12 cannot carry.
 */
export function writeAcknowledgement(
  interchange: InterchangeEnvelope,
  findings: readonly Finding[],
  { kind, ...options }: AcknowledgeOptions,
): string | undefined {
  const { format } = interchange;
  if (format === "tradacoms" || (kind && (kind === "CONTRL") !== (format === "edifact"))) return undefined;
  const x12 = format === "x12";
  const party = (at: number) =>
    x12
      ? { qualifier: field(interchange, at - 1), id: field(interchange, at) }
      : { id: field(interchange, at), qualifier: field(interchange, at, 1) };
  const [receiver, sender] = x12 ? [party(5), party(7)] : [party(1), party(2)];
  const { messages, services } = content(interchange, assignFaults(interchange, findings), kind);
  if (!receiver.id || !sender.id || (messages.length === 0 && !services)) return undefined;
  const syntax = x12
    ? /^\d{5}$/.exec(field(interchange, 11))?.[0]
    : /^UNO[A-Z]:[1-4]$/.exec(interchange.header[0]?.slice(0, 2).join(":") ?? "")?.[0];
  const test = x12 ? field(interchange, 14) === "T" : /^[1-4]$/.test(field(interchange, 10));
  return writeInterchange({
    format,
    sender,
    receiver,
    syntax,
    test,
    groupControl: x12 ? Number(options.control) : undefined,
    ...options,
    messages,
    services,
  });
}
