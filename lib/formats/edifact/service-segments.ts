import { C, M, segment } from "../grammar/tables";

const sender = M("S002", "Sender", [
  M("0004", "Sender's identification", "an..35"),
  C("0007", "Code qualifier", "an..4"),
  C("0008", "Address for reverse routing", "an..35"),
]);
const recipient = M("S003", "Recipient", [
  M("0010", "Recipient's identification", "an..35"),
  C("0007", "Code qualifier", "an..4"),
  C("0014", "Routing address", "an..35"),
]);
const prepared = M("S004", "Date and time of preparation", [M("0017", "Date", "DT 8/8"), M("0019", "Time", "HHMM")]);
const groupSender = M("S006", "Application sender", [
  M("0040", "Sender's identification", "an..35"),
  C("0007", "Code qualifier", "an..4"),
]);
const groupRecipient = M("S007", "Application recipient", [
  M("0044", "Recipient's identification", "an..35"),
  C("0007", "Code qualifier", "an..4"),
]);
const interchangeReference = M("0020", "Interchange control reference", "an..14");
const groupReference = M("0048", "Group reference", "an..14");
const messageReference = M("0062", "Message reference", "an..14");
const version = [M("0052", "Message version", "an..3"), M("0054", "Message release", "an..3")];
const agency = M("0051", "Controlling agency", "an..3");
const association = C("0057", "Association assigned code", "an..6");
const identifier = M("S009", "Message identifier", [
  M("0065", "Message type", "an..6"),
  ...version,
  agency,
  association,
]);

// prettier-ignore
export const SYNTAX_ERRORS = {
  2: "Syntax version or level not supported", 7: "Recipient is not the actual recipient", 12: "Invalid value", 13: "Missing",
  14: "Value not supported in this position", 15: "Not supported in this position", 16: "Too many constituents",
  17: "No agreement", 18: "Unspecified error", 21: "Invalid characters", 23: "Unknown sender", 24: "Too old",
  25: "Test indicator not supported", 26: "Duplicate", 28: "References do not match", 29: "Control count is wrong",
  30: "Groups and messages are mixed", 32: "Lower level is empty", 33: "Found outside a message or group",
  35: "Too many repetitions", 36: "Too many segment group repetitions", 37: "Invalid type of characters",
  39: "Data element too long", 40: "Data element too short",
};

const action = M("0083", "Action", "an..3", {
  codes: { 4: "Rejected, with all that is in it", 7: "Accepted, apart from parts that are rejected", 8: "Received" },
});
const error = (row: typeof C) => row("0085", "Syntax error", "an..3", { codes: SYNTAX_ERRORS });
const position = (row: typeof C) =>
  row("S011", "Element identification", [
    M("0098", "Element position", "n..3"),
    C("0104", "Component position", "n..3"),
  ]);
const verdict = [action, error(C), C("0013", "Service segment tag", "a3"), position(C)];

// prettier-ignore
export const SERVICE_SEGMENTS = {
  UNA: segment("Service string advice", M("UNA", "Separators", "an6")),
  UNB: segment("Interchange header",
    M("S001", "Syntax", [M("0001", "Syntax identifier", "a4"), M("0002", "Syntax version", "n1")]), sender, recipient, prepared, interchangeReference,
    C("S005", "Recipient's reference or password", [M("0022", "Reference or password", "an..14", { secret: true }), C("0025", "Qualifier", "an2")]),
    C("0026", "Application reference", "an..14"), C("0029", "Priority", "a1"), C("0031", "Acknowledgement request", "n1"),
    C("0032", "Agreement identifier", "an..35"), C("0035", "Test indicator", "n1")),
  UNZ: segment("Interchange trailer", M("0036", "Number of messages or groups", "n..6"), interchangeReference),
  UNG: segment("Group header", M("0038", "Message type", "an..6"), groupSender, groupRecipient, prepared, groupReference, agency,
    M("S008", "Message version", [...version, association]), C("0058", "Application password", "an..14", { secret: true })),
  UNE: segment("Group trailer", M("0060", "Number of messages", "n..6"), groupReference),
  UNH: segment("Message header", messageReference, identifier, C("0068", "Common access reference", "an..35"),
    C("S010", "Status of the transfer", [M("0070", "Sequence of transfers", "n..2"), C("0073", "First or last transfer", "a1")])),
  UNT: segment("Message trailer", M("0074", "Number of segments", "n..10"), messageReference),
  UNS: segment("Section control", M("0081", "Section", "a1", { codes: { D: "Detail follows", S: "Summary follows" }, closed: true })),
  UCI: segment("Interchange response", interchangeReference, sender, recipient, ...verdict),
  UCF: segment("Group response", groupReference, { ...groupSender, required: false }, { ...groupRecipient, required: false }, ...verdict),
  UCM: segment("Message response", { ...messageReference, required: false }, { ...identifier, required: false }, ...verdict),
  UCS: segment("Segment error", M("0096", "Segment position", "n..6"), error(C)),
  UCD: segment("Element error", error(M), position(M)),
};
