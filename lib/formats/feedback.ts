import { fixedLines, namedRecord, readRecordFile, withoutPadding, type RecordFile } from "./records";

export const FEEDBACK_MESSAGES = {
  "001": "FILE UNLOADED INTO DSN",
  "002": "FILE PUT ON HOLD",
  "003": "FILE CANCELED BY OPERATOR",
  "004": "FILE PURGED BY OPERATOR",
  "005": "FILE DELIVERED ON TIME",
  "006": "FILE DELIVERED LATE",
  "007": "FILE NOT DELIVERED, PURGED",
  "008": "FILE UNLOADED INTO DD DUMMY(DISCARDED)",
  "009": 'FILE UNLOADED INTO "LOST & FOUND" FNT ENTRY',
  "010": "FILE MAILBOXED, WAITING FOR PICKUP",
  "011": "FILE NOT DELIVERED",
  "012": "FILE DELIVERED OFFNET TO",
  "013": "FILE PICKED UP BY USER",
} as const;

export type FeedbackCode = keyof typeof FEEDBACK_MESSAGES;

/** What happened to a file that a mailbox sent. */
export interface Feedback {
  name: string;
  reference: string;
  control: number;
  /** MM/DD/YYYY. */
  date: string;
  /** HH:MM:SS. */
  time: string;
  destination: string;
  size: number;
  code: FeedbackCode;
}

export interface ReadFeedback extends Feedback {
  region: string;
  message: string;
  /** The fields of each line as they were written, in order. */
  fields: Record<string, string>[];
}

const LINE_WIDTH = 80;
const REGION = "PRM";

/** The first line's fields, by first and last column, counted from 1. */
const COLUMNS = {
  name: [1, 10],
  reference: [12, 16],
  control: [18, 26],
  date: [28, 37],
  time: [39, 46],
  destination: [48, 64],
  size: [66, 72],
  region: [74, 76],
} as const;

type Column = keyof typeof COLUMNS;

const COLUMN_NAMES = Object.keys(COLUMNS) as Column[];

const widthOf = (column: Column): number => COLUMNS[column][1] - COLUMNS[column][0] + 1;

/** Readers count bytes, so each character must be one. */
const toAscii = (text: string): string => text.replace(/[^ -~]/gu, "?");

/** Two lines of 80 columns, each ended by CRLF. */
export function writeFeedback(feedback: Feedback): string {
  const digits = (value: number, column: Column): string => String(value).padStart(widthOf(column), "0");
  const values: Record<Column, string> = {
    name: feedback.name,
    reference: toAscii(feedback.reference).slice(-widthOf("reference")),
    control: digits(feedback.control, "control").slice(-widthOf("control")),
    date: feedback.date,
    time: feedback.time,
    destination: feedback.destination,
    size: digits(Math.min(feedback.size, 10 ** widthOf("size") - 1), "size"),
    region: REGION,
  };
  let first = "";
  for (const column of COLUMN_NAMES) {
    first = first.padEnd(COLUMNS[column][0] - 1) + toAscii(values[column]).slice(0, widthOf(column));
  }
  const location = feedback.code === "012" ? ` ${toAscii(feedback.destination)}` : "";
  const second = `${feedback.code}-${FEEDBACK_MESSAGES[feedback.code]}${location}`;
  return [first, second].map((line) => `${line.padEnd(LINE_WIDTH).slice(0, LINE_WIDTH)}\r\n`).join("");
}

/** Undefined if the text is not a feedback file. Takes any line ends, trimmed lines, or two bare 80-column records. */
export function readFeedback(text: string): ReadFeedback | undefined {
  // eslint-disable-next-line no-control-regex
  const lines = text.split(/[\r\n]+/).filter((line) => /[^\0\x1a\s]/.test(line));
  if (lines.length === 1) lines.splice(0, 1, lines[0]!.slice(0, LINE_WIDTH), lines[0]!.slice(LINE_WIDTH));
  if (lines.length !== 2) return undefined;
  const get = (column: Column): string => lines[0]!.slice(COLUMNS[column][0] - 1, COLUMNS[column][1]).trim();
  const [, code = "", message = ""] = /^(\d{3})-(FILE .*)/.exec(lines[1]!) ?? [];
  const numbers = /^\d+$/.test(get("control")) && /^\d+$/.test(get("size"));
  if (!(code in FEEDBACK_MESSAGES) || !numbers || !/^\d\d\D\d\d\D\d\d$/.test(get("time"))) return undefined;
  return {
    name: get("name"),
    reference: get("reference"),
    control: Number(get("control")),
    date: get("date"),
    time: get("time"),
    destination: get("destination"),
    size: Number(get("size")),
    code: code as FeedbackCode,
    region: get("region"),
    message: message.trimEnd(),
    fields: [Object.fromEntries(COLUMN_NAMES.map((column) => [column, get(column)])), { status: lines[1]!.trimEnd() }],
  };
}

/** A feedback file's two lines, with their fields in place. */
export function readFeedbackRecords(bytes: Uint8Array): RecordFile<Feedback> {
  return readRecordFile(bytes, (lines) => {
    const found = fixedLines(lines, LINE_WIDTH);
    const records = found.map((line, at) => {
      const columns = Object.entries(at === 0 ? COLUMNS : { status: [1, LINE_WIDTH] as const });
      const fields = columns.map(([name, [column, last]]) => ({
        name,
        value: withoutPadding(line.text.slice(column - 1, last)),
        column,
        width: last - column + 1,
      }));
      return namedRecord(at === 0 ? "File" : "Status", line, fields);
    });
    return { value: readFeedback(found.map(({ text }) => text).join("\n")), records, findings: [] };
  });
}
