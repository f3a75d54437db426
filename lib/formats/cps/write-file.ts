import { FieldError, type FixedRecord, type RecordReading, type Writable } from "../records";
import type { CpsFileType, HandshakenType } from "./codes";
import { makeCpsFileName, namingOperator, otherRole, type CpsParties } from "./file-name";
import * as layouts from "./layouts";
import type { AnswerRecord, NotificationRecord, OrderRecord, StatusRecord } from "./layouts";
import { ORDER_KINDS, type OrderRequest } from "./order-kinds";

export const MAX_RECORDS = 9999;

export interface WrittenFile {
  name: string;
  bytes: Uint8Array;
}

export interface FileOptions extends CpsParties {
  fileNumber: number;
}

/** A data record without its operator IDs, which the writer takes from the file's. */
export type Draft<Record> = Writable<Omit<Record, keyof CpsParties>>;

function assemble(type: CpsFileType, number: number, operator: string, records: string[]): WrittenFile {
  const name = makeCpsFileName({ status: "U", number, type, operator });
  return { name, bytes: new TextEncoder().encode(`${records.join("\r\n")}\r\n`) };
}

function writeBatch(type: "R" | "S" | "N" | "A", options: FileOptions & { records: readonly object[] }): WrittenFile {
  const { cpsOperator, accessOperator, fileNumber, records } = options;
  const { header, data } = layouts.LAYOUTS[type];
  const first = header.write({ cpsOperator, accessOperator, fileNumber, recordCount: records.length });
  const rest = records.map((record, index) => {
    try {
      return (data as FixedRecord<object>).write({ ...record, cpsOperator, accessOperator });
    } catch (error) {
      throw error instanceof FieldError ? new FieldError(error.field, `Record ${index + 1}: ${error.message}`) : error;
    }
  });
  return assemble(type, fileNumber, options[namingOperator(type)], [first, ...rest]);
}

/** CPSR. Like every writer here, it throws a `FieldError` that names a value that does not fit. */
export function writeOrderFile(options: FileOptions & { records: readonly Draft<OrderRecord>[] }): WrittenFile {
  return writeBatch("R", options);
}

/** CPSS. */
export function writeStatusFile(options: FileOptions & { records: readonly Draft<StatusRecord>[] }): WrittenFile {
  // The reader allows a blank here because the table's note does, though the table calls it mandatory.
  const undated = options.records.findIndex((record) => !record.stageDate);
  if (undated >= 0) throw new FieldError("stageDate", `Record ${undated + 1}: Stage Date must be filled in.`);
  return writeBatch("S", options);
}

/** CPSN. */
export function writeNotificationFile(
  options: FileOptions & { records: readonly Draft<NotificationRecord>[] },
): WrittenFile {
  return writeBatch("N", options);
}

/** CPSA. */
export function writeAnswerFile(options: FileOptions & { records: readonly Draft<AnswerRecord>[] }): WrittenFile {
  return writeBatch("A", options);
}

/** CPSH. `fileNumber` is the handshake's own; `of` is the file that arrived. */
export function writeHandshakeFile(
  options: FileOptions & { of: { type: HandshakenType; number: number }; receivedAt: Date },
): WrittenFile {
  const role = namingOperator(options.of.type);
  const record = layouts.handshakeRecord.write({
    requestingOperator: options[role],
    fileNumber: options.fileNumber,
    acknowledgingOperator: options[otherRole(role)],
    handshakenNumber: options.of.number,
    handshakenType: options.of.type,
    receivedAt: londonTime(options.receivedAt),
  });
  return assemble("H", options.fileNumber, options[role], [record]);
}

/** CPSF. `cpsOperator` is the owner of the mailbox that the file came from, whatever the file claimed. */
export function writeRejectionFile(
  options: FileOptions & { rejectedNumber: number; errorCodes: number[] },
): WrittenFile {
  return assemble("F", options.fileNumber, options.cpsOperator, [layouts.rejectionRecord.write(options)]);
}

// Made on first use, as loading the time zones slows a command's start.
let london: Intl.DateTimeFormat | undefined;

/** `YYYY-MM-DDTHH:MM:SS` on a British wall clock, which is the time that CPS files carry. */
export function londonTime(instant: Date): string {
  // Swedish is the locale that writes dates in ISO order.
  london ??= new Intl.DateTimeFormat("sv-SE", { timeZone: "Europe/London", dateStyle: "short", timeStyle: "medium" });
  return london.format(instant).replace(" ", "T");
}

/** The CPSR record for a request. A change or a cancel takes the number of the order that it is about. */
export function orderRecordFor(
  request: OrderRequest,
  key: { orderNumber: string; suffix: number },
): Draft<OrderRecord> {
  return {
    recordType: ORDER_KINDS[request.kind].recordType,
    resellerId: request.resellerId,
    ownUse: request.ownUse,
    orderNumber: key.orderNumber,
    suffix: key.suffix,
    letterReference: request.letterReference,
    cli: request.cli,
    switchDate: request.switchDate,
    routingPrefix: request.routingPrefix,
    option: request.option,
    notificationNumber: request.notificationNumber,
    postcode1: request.postcode?.outward,
    postcode2: request.postcode?.inward,
  };
}

type Echoed =
  "resellerId" | "ownUse" | "orderNumber" | "suffix" | "letterReference" | "cli" | "cliInstance" | "totalClis";

/** What a CPSS record repeats from its order. A zero stands for what was unreadable, so any order can be rejected. */
export function echoOrder({ partial: order }: Pick<RecordReading<OrderRecord>, "partial">): Pick<StatusRecord, Echoed> {
  return {
    resellerId: order.resellerId ?? null,
    ownUse: order.ownUse ?? null,
    orderNumber: order.orderNumber ?? "0",
    suffix: order.suffix ?? 0,
    letterReference: order.letterReference ?? null,
    cli: order.cli ?? "0",
    cliInstance: order.cliInstance ?? null,
    totalClis: order.totalClis ?? null,
  };
}
