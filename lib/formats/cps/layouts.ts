import {
  constant,
  date,
  dateTime,
  digits,
  filler,
  fixedRecord,
  integer,
  leftDigits,
  LETTERS,
  LETTERS_AND_DIGITS,
  oneOf,
  optional,
  repeated,
  text,
  time,
  type FieldUse,
  type RecordOf,
} from "../records";
import {
  carriesNotificationNumber,
  CHARGING_STAGES,
  CPS_OPTIONS,
  HANDSHAKEN_TYPES,
  isPossibleNotification,
  NOTIFICATION_RECORD_TYPES,
  NOTIFICATION_TYPES,
  ORDER_RECORD_TYPES,
  STATUS_RECORD_TYPES,
  STATUS_STAGES,
  type StatusStage,
} from "./codes";
import { recordTypeNeeds } from "./order-kinds";

// Section 7, field for field. Operators are keyed by role, which settles Appendix D once and for all.

const operatorId = digits(3);
const requestingOperator = operatorId.named("Requesting Op ID (ROID)");
const acknowledgingOperator = operatorId.named("Acknowledging Op ID");
const recordOperator = operatorId.named("Requesting Operator ROID");
const fileNumber = integer(6, { min: 1 }).named("File Number");
const recordCount = integer(4, { min: 1 });
const resellerId = optional(text(3, LETTERS)).named("Reseller Id");
const ownUse = optional(text(4, LETTERS_AND_DIGITS)).named("Requesting Operators own use");
const orderNumber = text(8, LETTERS_AND_DIGITS).named("CPS Order Number");
const suffix = integer(1).named("CPS Order Suffix");
const letterReference = optional(digits(8)).named("Authorisation Letter Reference");
const cli = leftDigits(12).named("CLI");
const cliInstance = optional(integer(4)).named("CPS CLI Instance");
const totalClis = optional(integer(4)).named("CPS total CLIs");
const errorCodes = repeated(10, integer(4, { min: 1 })).named("Error Code");
const switchDate = optional(date(), { orZeros: true }).named("Date of switch over");
const switchTime = optional(time()).named("Time of switch over");

const requiredIf = (condition: boolean, otherwise: FieldUse): FieldUse => (condition ? "required" : otherwise);

export const orderHeader = fixedRecord({
  version: constant("02").named("CPSR Record Version"),
  cpsOperator: requestingOperator,
  fileNumber,
  recordCount: recordCount.named("Number of CPSRs"),
  accessOperator: acknowledgingOperator,
  fileType: constant("R").named("File Type"),
  reserved: filler(44),
  filler: filler(28),
});

export const orderRecord = fixedRecord(
  {
    version: constant("02").named("Record Version"),
    recordType: oneOf(ORDER_RECORD_TYPES).named("Record Type"),
    cpsOperator: recordOperator,
    resellerId,
    ownUse,
    orderNumber,
    suffix,
    letterReference,
    cli,
    switchDate: optional(date()).named("Date of switch over"),
    routingPrefix: optional(digits(4, { startingWith: "8" })).named("Routing Prefix"),
    option: optional(oneOf(CPS_OPTIONS)).named("CPS Options Selection"),
    cliInstance,
    totalClis,
    notificationNumber: optional(digits(8)).named("Cease Notification Number"),
    postcode1: optional(text(4, LETTERS_AND_DIGITS)).named("Postcode 1"),
    postcode2: optional(text(3, LETTERS_AND_DIGITS)).named("Postcode 2"),
    filler: filler(13),
  },
  {
    use: {
      resellerId: ({ recordType }) => requiredIf(recordTypeNeeds(recordType, "resellerId"), "unchecked"),
      suffix: ({ recordType }) => (recordType === "E" ? "unchecked" : "required"),
      switchDate: ({ recordType }) => requiredIf(recordTypeNeeds(recordType, "switchDate"), "optional"),
      routingPrefix: ({ recordType }) => requiredIf(recordTypeNeeds(recordType, "routingPrefix"), "optional"),
      option: ({ recordType }) => requiredIf(recordTypeNeeds(recordType, "option"), "optional"),
      notificationNumber: ({ recordType }) => requiredIf(recordTypeNeeds(recordType, "notificationNumber"), "ignored"),
      postcode1: ({ recordType, postcode2 }) =>
        requiredIf(recordTypeNeeds(recordType, "postcode") && !postcode2, "optional"),
    },
    check: {
      suffix({ recordType, suffix }) {
        if (recordType === undefined || recordType === "E") return undefined;
        if (recordType === "G") return suffix === 0 ? "is 0, but a change is numbered from 1 to 9" : undefined;
        return suffix === 0 ? undefined : `is ${suffix}, but must be 0 on a new order`;
      },
    },
  },
);

/** The requesting operator is the access operator when a CPSN is handshaken, and otherwise the CPS operator. */
export const handshakeRecord = fixedRecord({
  version: constant("01").named("CPSH Record Version"),
  requestingOperator,
  fileNumber,
  acknowledgingOperator,
  fileType: constant("H").named("File Type"),
  handshakenNumber: fileNumber.named("Handshaked File Number"),
  handshakenType: oneOf(HANDSHAKEN_TYPES).named("Handshaked File Type"),
  receivedAt: dateTime().named("Time of Receipt"),
  filler: filler(20),
});

export const rejectionRecord = fixedRecord(
  {
    version: constant("01").named("CPSF Record Version"),
    cpsOperator: operatorId.named("Requesting Op ID"),
    fileNumber,
    accessOperator: operatorId.named("Acknowledging Op ID (AOID)"),
    fileType: constant("F").named("File Type"),
    rejectedNumber: fileNumber.named("Rejected File Number"),
    rejectedType: constant("R").named("Rejected File Type"),
    errorCodes,
    filler: filler(20),
  },
  { check: { errorCodes: (record) => (record.errorCodes?.length ? undefined : "must give a reason for rejecting") } },
);

export const statusHeader = fixedRecord({
  version: constant("02").named("CPSS Record Version"),
  cpsOperator: requestingOperator,
  fileNumber,
  recordCount: recordCount.named("Number of CPSSs"),
  accessOperator: operatorId.named("Acknowledging Op ID (AOID)"),
  fileType: constant("S").named("File Type"),
  filler: filler(114),
});

export const statusRecord = fixedRecord(
  {
    version: constant("02").named("Record Version"),
    recordType: oneOf(STATUS_RECORD_TYPES).named("Record Type"),
    cpsOperator: recordOperator,
    resellerId,
    ownUse,
    orderNumber,
    suffix,
    letterReference,
    cli,
    stage: oneOf<StatusStage>(STATUS_STAGES).named("Status Stage"),
    switchDate,
    switchTime,
    stageDate: optional(date()).named("Stage Date"),
    errorCodes,
    cliInstance,
    totalClis,
    chargingStage: optional(oneOf(CHARGING_STAGES)).named("Transaction Charging Stage"),
    filler: filler(19),
  },
  {
    use: {
      resellerId: () => "unchecked",
      switchDate: ({ stage }) => requiredIf(stage === "3" || stage === "4", "ignored"),
      switchTime: ({ stage }) => requiredIf(stage === "4", "ignored"),
      chargingStage: ({ stage }) =>
        requiredIf(stage === "1" || stage === "5", stage === "3" || stage === "4" ? "unchecked" : "ignored"),
    },
  },
);

export const notificationHeader = fixedRecord({
  version: constant("02").named("CPSN Record Version"),
  accessOperator: requestingOperator,
  fileNumber,
  recordCount: recordCount.named("Number of CPSNs"),
  cpsOperator: operatorId.named("Acknowledging Op ID (AOID)"),
  fileType: constant("N").named("File Type"),
  filler: filler(49),
});

export const notificationRecord = fixedRecord(
  {
    version: constant("02").named("Record Version"),
    recordType: oneOf(NOTIFICATION_RECORD_TYPES).named("Record Type"),
    cpsOperator: operatorId.named("LOID"),
    resellerId,
    accessOperator: operatorId.named("ROID"),
    notificationNumber: optional(digits(8)).named("Notification No"),
    switchDate,
    switchTime,
    notificationType: oneOf(NOTIFICATION_TYPES).named("Notification type"),
    option: oneOf(CPS_OPTIONS).named("CPS Options"),
    cli,
    gainingProvider: optional(text(3, LETTERS)).named("Gaining Provider Id"),
    filler: filler(17),
  },
  {
    use: {
      notificationNumber: ({ recordType, notificationType }) =>
        carriesNotificationNumber(recordType, notificationType) ? "optional" : "ignored",
      switchDate: ({ notificationType: type }) => requiredIf(type !== undefined && type !== "I", "ignored"),
      switchTime: ({ notificationType }) => requiredIf(notificationType === "A", "ignored"),
    },
    check: {
      notificationType: ({ recordType, notificationType }) =>
        recordType && notificationType && !isPossibleNotification(recordType, notificationType)
          ? "is S, but only a change of address that keeps its number can be suspended"
          : undefined,
    },
  },
);

export const answerHeader = fixedRecord({
  version: constant("01").named("CPSA Record Version"),
  cpsOperator: operatorId.named("CPSO ID (LOID)"),
  fileNumber,
  recordCount: recordCount.named("Number of CPSAs"),
  accessOperator: operatorId.named("CPSAO ID"),
  fileType: constant("A").named("File Type"),
  filler: filler(78),
});

/** With no error code, it accepts the Cancel Other. */
export const answerRecord = fixedRecord(
  {
    version: constant("01").named("Record Version"),
    recordType: constant("C").named("Record Type"),
    cpsOperator: recordOperator,
    resellerId,
    ownUse,
    orderNumber,
    suffix,
    cli,
    accessOperator: operatorId.named("CPSAO ID"),
    errorCodes,
    filler: filler(20),
  },
  { use: { resellerId: () => "unchecked", suffix: () => "unchecked" } },
);

export const LAYOUTS = {
  R: { header: orderHeader, data: orderRecord },
  H: { header: handshakeRecord, data: undefined },
  F: { header: rejectionRecord, data: undefined },
  S: { header: statusHeader, data: statusRecord },
  N: { header: notificationHeader, data: notificationRecord },
  A: { header: answerHeader, data: answerRecord },
} as const;

export type OrderRecord = RecordOf<typeof orderRecord>;
export type HandshakeRecord = RecordOf<typeof handshakeRecord>;
export type RejectionRecord = RecordOf<typeof rejectionRecord>;
export type StatusRecord = RecordOf<typeof statusRecord>;
export type NotificationRecord = RecordOf<typeof notificationRecord>;
export type AnswerRecord = RecordOf<typeof answerRecord>;
