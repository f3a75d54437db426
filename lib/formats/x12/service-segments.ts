import { repeat, x12Segments, type Row } from "./rows";

// prettier-ignore
export const NOTES = {
  interchange: {
    "000": "No error", "001": "The control numbers in ISA and IEA differ", "002": "The standard is not supported", "003": "The version is not supported",
    "004": "The segment terminator is invalid", "005": "The sender's qualifier is invalid", "006": "The sender is invalid",
    "007": "The receiver's qualifier is invalid", "008": "The receiver is invalid", "009": "The receiver is unknown",
    "014": "The date is invalid", "015": "The time is invalid", "018": "The control number is invalid", "021": "The number of groups is wrong",
    "022": "The control structure is invalid", "023": "The file ends too soon", "024": "The content is invalid", "025": "The control number is a duplicate",
  },
  group: {
    1: "The group is not supported", 2: "The group's version is not supported", 3: "The group trailer is missing",
    4: "The control numbers in GS and GE differ", 5: "The number of transaction sets is wrong", 6: "The group control number is invalid",
  },
  set: {
    1: "The transaction set is not supported", 2: "The transaction set trailer is missing", 3: "The control numbers in ST and SE differ",
    4: "The number of segments is wrong", 5: "One or more segments are in error", 6: "The transaction set identifier is missing or invalid",
    7: "The transaction set control number is missing or invalid",
  },
  segment: {
    1: "Unrecognised segment", 2: "Unexpected segment", 3: "Mandatory segment missing", 4: "Loop repeats too often", 5: "Segment repeats too often",
    6: "Segment is not in this transaction set", 7: "Segment is out of order", 8: "Segment has element errors",
  },
  element: {
    1: "Mandatory element missing", 2: "Conditional element missing", 3: "Too many elements", 4: "Element too short", 5: "Element too long",
    6: "Invalid character", 7: "Invalid code", 8: "Invalid date", 9: "Invalid time", 10: "Exclusion condition broken",
  },
};

const codes = { A: "Accepted", E: "Accepted, with errors noted", P: "Partly accepted", R: "Rejected" };
const VERDICT: Row = ["*Acknowledgement code", "ID 1/1", { codes }];
const GROUP: Row = ["*Group control number", "N0 1/9"];
const SET: Row = ["*Transaction set control number", "AN 4/9"];
const INTERCHANGE: Row = ["*Interchange control number", "9(9)F"];

// prettier-ignore
export const SERVICE_SEGMENTS = x12Segments({
  ISA: ["Interchange header",
    ["*Authorisation qualifier", "ID 2/2"], ["Authorisation", "AN 10/10", { secret: true }], ["*Security qualifier", "ID 2/2"], ["Password", "AN 10/10", { secret: true }],
    ["*Sender's qualifier", "ID 2/2"], ["*Sender", "AN 15/15"], ["*Receiver's qualifier", "ID 2/2"], ["*Receiver", "AN 15/15"],
    ["*Date", "YYMMDD"], ["*Time", "HHMM"], ["*Standard or repetition separator", "AN 1/1"], ["*Version", "ID 5/5"], INTERCHANGE,
    ["*Acknowledgement requested", "ID 1/1", { codes: { 0: "No", 1: "Yes" } }], ["*Usage", "ID 1/1", { codes: { P: "Live", T: "Test" } }], ["*Component separator", "AN 1/1"]],
  IEA: ["Interchange trailer", ["*Number of groups", "N0 1/5"], INTERCHANGE],
  GS:  ["Group header", ["*Functional code", "ID 2/2", { codes: { PO: "Orders", PR: "Order responses", SH: "Ship notices", IN: "Invoices", FA: "Acknowledgements" } }],
    ["*Application sender", "AN 2/15"], ["*Application receiver", "AN 2/15"], ["*Date", "DT 8/8"], ["*Time", "TM 4/8"], GROUP, ["*Responsible agency", "ID 1/2"], ["*Version", "AN 1/12"]],
  GE:  ["Group trailer", ["*Number of transaction sets", "N0 1/6"], GROUP],
  ST:  ["Transaction set header", ["*Transaction set", "ID 3/3"], SET, ["Implementation convention", "AN 1/35"]],
  SE:  ["Transaction set trailer", ["*Number of segments", "N0 1/10"], SET],
  TA1: ["Interchange acknowledgement", INTERCHANGE, ["*Interchange date", "YYMMDD"], ["*Interchange time", "HHMM"], VERDICT, ["*Note", "ID 3/3", { codes: NOTES.interchange }]],
  AK1: ["Group response header", ["*Functional code", "ID 2/2"], GROUP, ["Version", "AN 1/12"]],
  AK2: ["Transaction set response header", ["*Transaction set", "ID 3/3"], SET, ["Implementation convention", "AN 1/35"]],
  AK3: ["Segment note", ["*Segment tag", "ID 2/3"], ["*Segment position", "N0 1/6"], ["Loop", "AN 1/6"], ["Segment error", "ID 1/3", { codes: NOTES.segment }]],
  AK4: ["Element note", ["*Element position", "N0 1/2"], ["Element reference number", "N0 1/4"], ["*Element error", "ID 1/3", { codes: NOTES.element }], ["Copy of the bad element", "AN 1/99"]],
  AK5: ["Transaction set response trailer", VERDICT, ...repeat(5, ["Transaction set error", "ID 1/3", { codes: NOTES.set }])],
  AK9: ["Group response trailer", VERDICT, ["*Sets stated", "N0 1/6"], ["*Sets received", "N0 1/6"], ["*Sets accepted", "N0 1/6"], ...repeat(5, ["Group error", "ID 1/3", { codes: NOTES.group }])],
});
