import { DIALECTS } from "./edi/dialects";
import { writeSegment, writeValue, type SegmentToWrite } from "./edi/write-segment";
import type { EdiFormat } from "./scan-types";

export interface PartyToWrite {
  id: string;
  /** EDIFACT and X12. X12's default is ZZ. */
  qualifier?: string;
  /** TRADACOMS. */
  name?: string;
}

export interface MessageToWrite {
  type: string;
  /** By default "9" in TRADACOMS, "D:96A:UN" in EDIFACT and "004010" in X12. */
  version?: string;
  /** Without the message's header and trailer. */
  segments: readonly SegmentToWrite[];
  /** GS02 and GS03, where they are not the interchange's sender and receiver. */
  groupParties?: readonly [sender: string, receiver: string];
}

export interface InterchangeToWrite {
  format: EdiFormat;
  sender: PartyToWrite;
  receiver: PartyToWrite;
  /** In X12, up to nine digits, written with leading zeros. */
  control: string;
  /** Written in UTC. */
  date: Date;
  /** TRADACOMS has no flag for this, so its application reference becomes ORDTES or the like. */
  test?: boolean;
  /** The application reference of STX or UNB, or X12's functional group code. */
  application?: string;
  messages: readonly MessageToWrite[];
  /** STX's syntax identifier (ANA by default), UNB's (such as "UNOA:2"), or ISA12 (00401 by default). */
  syntax?: string;
  /** STX's priority code. */
  priority?: string;
  /** Asks for a CONTRL in UNB, or a TA1 in ISA. */
  acknowledgementRequested?: boolean;
  /** The control number of X12's first group, 1 by default. A 997 names only this, so it should not repeat. */
  groupControl?: number;
  /** Segments such as TA1, which go between ISA and the first group. */
  services?: readonly SegmentToWrite[];
  /** Put after each segment. A line feed by default. */
  lineEnd?: string;
}

/** X12's functional group for each transaction set. */
// prettier-ignore
const FUNCTIONAL_GROUPS: Record<string, string> = {
  204: "SM", 210: "IM", 214: "QM", 810: "IN", 820: "RA", 830: "PS", 832: "SC", 846: "IB", 850: "PO", 852: "PD",
  855: "PR", 856: "SH", 860: "PC", 865: "CA", 940: "OW", 945: "SW", 997: "FA", 999: "FA",
};

function stamp(date: Date): { century: string; day: string; minute: string; second: string } {
  const digits = date.toISOString().replace(/\D/g, "");
  return {
    century: digits.slice(0, 2),
    day: digits.slice(2, 8),
    minute: digits.slice(8, 12),
    second: digits.slice(12, 14),
  };
}

function writeTradacoms({
  sender,
  receiver,
  control,
  date,
  test,
  application,
  messages,
  syntax = "ANA",
  priority = "",
}: InterchangeToWrite): string[] {
  const { day, minute, second } = stamp(date);
  const live = application ?? messages[0]?.type ?? "";
  const marksTest = DIALECTS.tradacoms.test.pattern.test(live);
  const reference = test && !marksTest ? `${/^[A-Z]{3}/.exec(live)?.[0] ?? "ORD"}TES` : live;
  const from = [sender.id, sender.name ?? ""];
  const to = [receiver.id, receiver.name ?? ""];
  const segments: SegmentToWrite[] = [
    ["STX", [syntax, "1"], from, to, [day, minute + second], control, "", reference, priority],
    ...messages.flatMap(({ type, version = "9", segments }, i): SegmentToWrite[] => [
      ["MHD", String(i + 1), [type, version]],
      ...segments,
      ["MTR", String(segments.length + 2)],
    ]),
    ["END", String(messages.length)],
  ];
  return segments.map((segment) => writeSegment(segment, DIALECTS.tradacoms));
}

function writeEdifact(interchange: InterchangeToWrite): string[] {
  const { sender, receiver, control, date, test, application, messages } = interchange;
  const { century, day, minute } = stamp(date);
  const write = (segment: SegmentToWrite): string => writeSegment(segment, DIALECTS.edifact);
  const body = messages
    .flatMap(({ type, version = "D:96A:UN", segments }, i): SegmentToWrite[] => [
      ["UNH", String(i + 1), [type, ...version.split(":")]],
      ...segments,
      ["UNT", String(segments.length + 2), String(i + 1)],
    ])
    .map(write);
  // The text is taken to be sent as UTF-8, which only syntax version 4 can declare.
  const unicode = [...body, sender.id, receiver.id, control, application ?? ""].some((text) => /[^ -~]/.test(text));
  const syntax = unicode ? ["UNOY", "4"] : (interchange.syntax ?? "UNOC:3").split(":");
  const from = [sender.id, sender.qualifier ?? ""];
  const to = [receiver.id, receiver.qualifier ?? ""];
  const when = [syntax[1] === "4" ? century + day : day, minute];
  const flags = [interchange.acknowledgementRequested ? "1" : "", "", test ? "1" : ""];
  const header = write(["UNB", syntax, from, to, when, control, "", application ?? "", "", ...flags]);
  return ["UNA:+.? '", header, ...body, write(["UNZ", String(messages.length), control])];
}

function writeIsa(interchange: InterchangeToWrite): string {
  const { sender, receiver, control, date, test, syntax = "00401" } = interchange;
  // From 00402 on, ISA11 is the repetition separator.
  const standard = [syntax > "00401" ? "^" : "U", syntax];
  const flags = [interchange.acknowledgementRequested ? "1" : "0", test ? "T" : "P"];
  const { x12 } = DIALECTS;
  const { day, minute } = stamp(date);
  const parties = [sender, receiver].flatMap(({ id, qualifier }) => [qualifier || "ZZ", id]);
  const values = ["00", "", "00", "", ...parties, day, minute, ...standard, control, ...flags];
  const padded = values.map((value, i) => {
    const name = `ISA${String(i + 1).padStart(2, "0")}`;
    const width = x12.headerWidths![i]!;
    if (value.length > width) throw new Error(`${name} holds at most ${width} characters, and "${value}" is longer.`);
    return writeValue(value, x12, name).padEnd(width);
  });
  return ["ISA", ...padded, x12.separators.component].join(x12.separators.element) + x12.separators.terminator;
}

/** Messages that follow each other with the same functional code and version share a group. */
function groupMessages({
  application,
  messages,
}: InterchangeToWrite): { code: string; version: string; members: MessageToWrite[] }[] {
  const groups: ReturnType<typeof groupMessages> = [];
  for (const message of messages) {
    const code = application ?? FUNCTIONAL_GROUPS[message.type] ?? "ZZ";
    const version = message.version ?? "004010";
    const last = groups.at(-1);
    const sameParties = String(last?.members[0]?.groupParties) === String(message.groupParties);
    if (last?.code === code && last.version === version && sameParties) last.members.push(message);
    else groups.push({ code, version, members: [message] });
  }
  return groups;
}

function writeX12(interchange: InterchangeToWrite): string[] {
  const { sender, receiver, date, groupControl = 1, services = [] } = interchange;
  if (!/^\d{1,9}$/.test(interchange.control)) {
    throw new Error(`An X12 control number has one to nine digits, and "${interchange.control}" does not.`);
  }
  const control = interchange.control.padStart(9, "0");
  const { century, day, minute } = stamp(date);
  const groups = groupMessages(interchange);
  const segments = groups.flatMap(({ code, version, members }, g): SegmentToWrite[] => [
    [
      "GS",
      code,
      ...(members[0]?.groupParties ?? [sender.id, receiver.id]),
      version < "004" ? day : century + day,
      minute,
      String(groupControl + g),
      "X",
      version,
    ],
    ...members.flatMap(({ type, segments }, i): SegmentToWrite[] => {
      const reference = String(i + 1).padStart(4, "0");
      return [["ST", type, reference], ...segments, ["SE", String(segments.length + 2), reference]];
    }),
    ["GE", String(members.length), String(groupControl + g)],
  ]);
  segments.unshift(...services);
  segments.push(["IEA", String(groups.length), control]);
  return [writeIsa({ ...interchange, control }), ...segments.map((segment) => writeSegment(segment, DIALECTS.x12))];
}

const WRITERS = { tradacoms: writeTradacoms, edifact: writeEdifact, x12: writeX12 };

/** Puts messages in their envelopes, with right counts and release characters. Throws if a value cannot be written. */
export function writeInterchange(interchange: InterchangeToWrite): string {
  const lineEnd = interchange.lineEnd ?? "\n";
  return WRITERS[interchange.format](interchange).join(lineEnd) + lineEnd;
}
