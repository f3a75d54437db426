import {
  constant,
  digits,
  field,
  filler,
  findingOn,
  fixedLines,
  fixedRecord,
  good,
  namedRecord,
  readRecordFile,
  text,
  TOP,
  writtenDate,
  type RecordFile,
  type TextLine,
} from "./records";

const WIDTH = 128;

/** By the type of its first record. That record names the customer first, whichever way the file travels. */
export const VDA_MESSAGES = {
  "511": { standard: "4905", title: "Delivery schedule", trailer: "519", from: "customer" },
  "551": { standard: "4915", title: "Daily call-off", trailer: "559", from: "customer" },
  "661": { standard: "4916", title: "Sequenced call-off", trailer: "669", from: "customer" },
  "711": { standard: "4913", title: "Despatch advice", trailer: "719", from: "supplier" },
  "811": { standard: "4906", title: "Invoice", trailer: "819", from: "supplier" },
  "821": { standard: "4908", title: "Credit advice", trailer: "829", from: "customer" },
} as const;

export type VdaType = keyof typeof VDA_MESSAGES;

export interface VdaTransmission {
  type: VdaType;
  version: string;
  customer: string;
  supplier: string;
  /** The number of the transmission before this one, and its own. */
  previousNumber: string;
  number: string;
  /** `YYYY-MM-DD`. */
  date: string;
}

export interface VdaFile extends RecordFile<VdaTransmission> {
  /** What could be read of the first record, even if the file has errors. */
  header: Partial<VdaTransmission>;
}

function headerOf(type: string) {
  return fixedRecord({
    type: constant(type).named("Record type"),
    version: digits(2),
    customer: text(9).named("Customer number"),
    supplier: text(9).named("Supplier number"),
    previousNumber: digits(5).named("Previous transmission number"),
    number: digits(5).named("Transmission number"),
    date: writtenDate("YYMMDD", /^(?<year>\d\d)(?<month>\d\d)(?<day>\d\d)$/, (iso) => iso.slice(2).replaceAll("-", "")),
    rest: filler(WIDTH - 39).named("Rest of the record"),
  });
}

const anything = (width: number) => field<string>({ width, read: good, write: good });
const otherRecord = fixedRecord({ recordType: anything(3), version: anything(2), data: anything(WIDTH - 5) });

export function isVda(head: string): boolean {
  const type = /^[\r\n]*(\d{3})\d\d[ -~]{18}\d{16}/.exec(head)?.[1];
  return type !== undefined && type in VDA_MESSAGES;
}

export function vdaParties({
  type,
  customer = "",
  supplier = "",
}: Partial<VdaTransmission>): [sender: string, receiver: string] {
  return type && VDA_MESSAGES[type].from === "supplier"
    ? [supplier.trim(), customer.trim()]
    : [customer.trim(), supplier.trim()];
}

function readLines(all: TextLine[], header: VdaFile["header"]): Omit<RecordFile<VdaTransmission>, "encoding"> {
  const lines = fixedLines(all, WIDTH);
  const [first] = lines;
  if (!first || !isVda(first.text)) {
    return {
      records: [],
      findings: [findingOn(TOP, "error", "vda.header", "The file does not start with a VDA header.")],
    };
  }
  const type = first.text.slice(0, 3) as VdaType;
  const { title, trailer } = VDA_MESSAGES[type];
  const layout = headerOf(type);
  // Editors and ASCII transfers add and drop spaces at the end of a record.
  const { partial, findings } = layout.read(first.text.trimEnd().padEnd(WIDTH), first);
  Object.assign(header, { type, ...partial });

  const opens = (line: TextLine): boolean => line.text.startsWith(type);
  const stranger = lines.find(
    (line) => isVda(line.text) && !(opens(line) && line.text.startsWith(first.text.slice(5, 23), 5)),
  );
  if (stranger) {
    const message = `Record ${lines.indexOf(stranger) + 1} starts a transmission of another kind or between other parties. A VDA file is routed whole from its first record, so send each in a file of its own.`;
    findings.push(findingOn(stranger, "error", "record.other-transmission", message));
  }
  const odd = lines.find((line) => line !== first && (line.text.trimEnd().length > WIDTH || !/^\d{5}/.test(line.text)));
  if (odd) {
    const message = `Record ${lines.indexOf(odd) + 1} is not a VDA record, which has ${WIDTH} characters and starts with its type and version.`;
    findings.push(findingOn(odd, "error", "record.unexpected", message));
  }
  if (!lines.at(-1)!.text.startsWith(trailer)) {
    const message = `The file does not end with a ${trailer} record. It may have been cut short.`;
    findings.push(findingOn(lines.at(-1)!, "error", "envelope.unterminated", message));
  }
  const records = lines.map((line) =>
    opens(line)
      ? namedRecord(`${title} header`, line, layout.label(line.text))
      : namedRecord(line.text.startsWith(trailer) ? "Trailer" : "Record", line, otherRecord.label(line.text)),
  );
  return { value: header as VdaTransmission, records, findings };
}

/** Reads a VDA file's first record, and checks its framing. Other records are only listed. It never throws. */
export function readVda(bytes: Uint8Array): VdaFile {
  const header = {};
  return { ...readRecordFile(bytes, (lines) => readLines(lines, header)), header };
}

/** The first record of a VDA file, without a line end. */
export function writeVdaHeader(transmission: VdaTransmission): string {
  return headerOf(transmission.type).write(transmission);
}
