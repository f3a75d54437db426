import {
  constant,
  date,
  field,
  findingOn,
  fixedRecord,
  lineEndFindings,
  namedRecord,
  oneOf,
  optional,
  readRecordFile,
  RecordLog,
  shaped,
  text,
  TOP,
  withoutPadding,
  type Field,
  type FixedRecord,
  type RecordFile,
  type RecordOf,
  type TextLine,
  type Writable,
} from "./records";

export const ACKNOWLEDGED_TRANSACTIONS = {
  "850": "Purchase order",
  "855": "Order confirmation",
  "856": "Advance ship notice",
  "810": "Invoice",
} as const;

const recordId = (id: string) => constant(id, 10).named("Record ID");
const end = constant("~").named("End of record");

/** Its value is `HH:MM:SS.DD`, to the hundredth of a second. */
function timeStamp(): Field<string> {
  const digits = shaped(8, /^([01]\d|2[0-3])[0-5]\d[0-5]\d\d\d$/, "a real time as HHMMSSDD");
  return field({
    width: 8,
    read(found) {
      const reading = digits.read(found);
      return reading.ok ? { ...reading, value: found.replace(/(..)(..)(..)/, "$1:$2:$3.") } : reading;
    },
    write: (value) => digits.write(value.replace(/[:.]/g, "")),
  });
}

const header = fixedRecord({
  id: recordId("FILE_HDR"),
  fileType: constant("PD", 5),
  fileVersion: constant("1.3", 10),
  end,
});

const transaction = fixedRecord({
  id: recordId("TRN_HDR"),
  transactionType: oneOf(ACKNOWLEDGED_TRANSACTIONS),
  orderNumber: text(22).named("PO number"),
  customerReference: optional(text(30)),
  fileIdentifier: optional(text(30)),
  salesOrderNumber: optional(text(30)),
  hubReference: text(30).named("Hub order number"),
  invoiceNumber: optional(text(22)),
  billTo: optional(text(20)).named("Bill-to ID"),
  shipTo: optional(text(20)).named("Ship-to ID"),
  end,
});

const transmission = fixedRecord({ id: recordId("TRN_STAT"), date: date(), time: timeStamp(), end });

const RECORDS: { label: string; id: string; layout: FixedRecord<object> }[] = [
  { label: "File header", id: "FILE_HDR", layout: header },
  { label: "Transaction", id: "TRN_HDR", layout: transaction },
  { label: "Transmission", id: "TRN_STAT", layout: transmission },
];

/** Tells a sender when its receiver took one document. */
export type DeliveryAck = RecordOf<typeof transaction> & RecordOf<typeof transmission>;

export function isDeliveryAck(head: string): boolean {
  return /^\s*FILE_HDR +PD /.test(head);
}

/** A transfer may have padded the records, or run them together. */
function separate(line: TextLine): TextLine[] {
  const texts = line.text.split(/(?=TRN_(?:HDR {3}|STAT {2})\d{3})/, RECORDS.length + 1);
  return texts.map((text, at) => ({
    ...line,
    text: withoutPadding(text),
    offset: line.offset + texts.slice(0, at).join("").length,
  }));
}

function readLines(lines: TextLine[]): Omit<RecordFile<DeliveryAck>, "encoding"> {
  const log = new RecordLog();
  const { records, findings } = log;
  const value = {};
  const waiting = [...RECORDS];
  for (const line of lines.flatMap(separate)) {
    const at = waiting.findIndex(({ id }) => line.text.startsWith(id));
    if (at < 0) {
      log.stray(
        line,
        `Line ${line.line} is unknown or repeated: the file has one each of FILE_HDR, TRN_HDR and TRN_STAT.`,
      );
      continue;
    }
    const { label, layout } = waiting.splice(at, 1)[0]!;
    const reading = layout.read(line.text, line);
    Object.assign(value, reading.partial);
    records.push(namedRecord(label, line, layout.label(line.text)));
    findings.push(...reading.findings);
  }
  for (const { id } of waiting) {
    findings.push(findingOn(lines.at(-1) ?? TOP, "error", "delivery-ack.missing", `The file has no ${id} record.`));
  }
  return { value: value as DeliveryAck, records, findings: [...findings, ...lineEndFindings(lines)] };
}

/** Reads a partner delivery acknowledgement in any encoding. It never throws. */
export function readDeliveryAck(bytes: Uint8Array): RecordFile<DeliveryAck> {
  return readRecordFile(bytes, readLines);
}

/** Throws a `FieldError` rather than cut or alter a value. */
export function writeDeliveryAck(ack: Writable<DeliveryAck>): string {
  return RECORDS.map(({ layout }) => `${layout.write(ack)}\r\n`).join("");
}

/** PD, the year and its day as YYDDD, and a sequence number that wraps after 999. */
export function deliveryAckFileName(day: string, sequence: number): string {
  const dayOfYear = (Date.parse(day) - Date.parse(`${day.slice(0, 4)}-01-01`)) / 86_400_000 + 1;
  return `PD${day.slice(2, 4)}${[dayOfYear, sequence % 1000].map((part) => String(part).padStart(3, "0")).join("")}`;
}
