import { describe, expect, it } from "vitest";
import type { Segment } from "../scan-types";
import { encode, ENCODINGS } from "../testing/fixtures";
import {
  applyFixes,
  checkFile,
  findProfile,
  labelSegment,
  LINE_COLUMNS,
  lineRows,
  readDocuments,
  readMessage,
  workOutInvoice,
  type Invoice,
} from "./index";
import { bytes, change, DELIVERY, faults, INVOICE, ORDER, PRICES, RESPONSE, write } from "./testing/fixtures";

const order = write("tradacoms", ORDER);
const edifact = write("edifact", INVOICE);
const x12 = write("x12", ORDER);
const untaxed = write("x12", {
  ...INVOICE,
  terms: undefined,
  lines: [{ product: { supplierCode: "K1" }, quantity: "3", unitPrice: "2.5" }],
}).replace(/TXI.*\n/, "");

describe("findings", () => {
  // prettier-ignore
  it.each<[string, string, string | RegExp, string]>([
    ["error segment.missing CLO", order, /CLO.*\n/, ""],
    ["error segment.order ORD", order, /(ORD=.*\n)(DIN.*\n)/, "$2$1"],
    ["error segment.repeat DIN", order, /DIN.*\n/, "$&$&"],
    ["warning segment.unknown ZZZ", order, "OTR=", "ZZZ=1'\nOTR="],
    ["error segment.sequence DNB SEQA", order, "DNB=2+1", "DNB=1+1"],
    ["error segment.sequence OLD SEQA", order, "OLD=2", "OLD=3"],
    ["error element.missing OLD OQTY", order, "+1+12'", "+1'"],
    ["error element.number OLD OUCT", order, "72500", "7.25"],
    ["error element.length ORD ORNO", order, "700000123", "7".repeat(18)],
    ["error element.date DIN EDAT", order, "260309", "260229"],
    ["warning element.code TYP TCDE", order, "0430", "0431"],
    ["warning element.check-digit OLD SPRO", order, /(978100000002)\d/, "$1X"],
    ["warning element.extra OTR", order, "OTR=2", "OTR=2+16"],
    ["warning element.version MHD TYPE", order, "ORDTLR:9", "ORDTLR:2"],
    ["error file.missing-message END", order, "ORDTLR", "XYZTLR"],
    ["error totals.line-count OTR LORD", order, "OTR=2", "OTR=3"],
    ["error totals.document-count OFT FTOR", order, "OFT=1", "OFT=2"],
    ["error totals.line-count DTR LDEL", write("tradacoms", DELIVERY), "DTR=1", "DTR=2"],
    ["error totals.document-count DFT FTDE", write("tradacoms", DELIVERY), "DFT=1", "DFT=0"],
    ["error totals.product-count PVT NOPR", write("tradacoms", PRICES), "PVT=1", "PVT=4"],
    ["warning element.misplaced PRN UNOR", write("tradacoms", PRICES), "+++1'", "++1'"],
    ["error totals.line-count CNT C270", edifact, "CNT+2:4", "CNT+2:5"],
    ["warning totals.quantity CNT C270", edifact, "CNT+2:4", "CNT+1:9"],
    ["error totals.invoice MOA C516", edifact, "79:59.68", "79:59.86"],
    ["error element.date DTM C507", edifact, "20260302:102", "20261302:102"],
    ["error element.number QTY C186", edifact, "47:3", "47:3x"],
    ["error segment.missing BGM", edifact, /BGM.*\n/, ""],
    ["error totals.line-count CTT CTT01", x12, "CTT*2", "CTT*3"],
    ["error totals.quantity CTT CTT02", x12, "CTT*2*16", "CTT*2*17"],
    ["error element.missing BEG BEG03", x12, "700000123", ""],
    ["error totals.line-count CTT CTT01", write("x12", DELIVERY), "CTT*6", "CTT*5"],
    ["error totals.invoice TDS TDS01", untaxed, "TDS*750", "TDS*705"],
    ["warning totals.invoice TDS TDS01", write("x12", INVOICE), "TDS*6404", "TDS*6400"],
  ])("gives %s", (expected, text, from, to) => {
    expect(faults(text)).toEqual([]);
    expect(faults(change(text, from, to))).toEqual([expected]);
  });

  it("holds lengths only against the version that the tables describe", () => {
    const long = change(edifact, "Tide Atlas", "T".repeat(90));
    expect(faults(long)).toEqual(["warning element.length IMD C273"]);
    expect(faults(change(long, "D:96A", "D:01B"))).toEqual([]);
  });

  it("checks only the envelope of an unknown message, and reads batches and several standards in one file", () => {
    const unknown = "STX=ANA:1+A+B+260302+5'MHD=1+UTLBIL:3'OLD=x'MTR=4'END=1'";
    const batched = change(change(order, "MHD=1+", "BAT=1'MHD=1+"), "END=", "EOB=3'END=");
    const { findings, documents, interchanges } = readDocuments(
      bytes(unknown + batched + change(x12, "CTT*2", "CTT*3")),
    );
    expect(findings.map(({ code, interchange }) => [code, interchange])).toEqual([
      ["envelope.segment-count", 0],
      ["totals.line-count", 2],
    ]);
    expect(documents.map(({ origin }) => origin?.interchange)).toEqual([1, 2]);
    expect(interchanges.map(({ errorCount }) => errorCount)).toEqual([1, 0, 1]);
  });
});

describe("limits", () => {
  it("refuses a segment with too many elements", () => {
    const { refusal, findings } = checkFile(bytes(change(order, "OTR=2", `OTR=2${"+".repeat(10_000)}`)));
    expect(refusal).toMatch(/more than 10,000 elements/);
    expect(findings.map(({ code }) => code)).toEqual(["limit.elements"]);
  });

  it("counts findings past the limit", () => {
    const { findings } = checkFile(bytes(change(order, "OTR=", `${"ZZZ=1'".repeat(9)}OTR=`)), {
      limits: { findings: 3 },
    });
    expect(findings.filter(({ code }) => code === "segment.unknown")).toHaveLength(3);
    expect(findings.at(-1)?.message).toContain("6 more findings");
  });

  it("checks a message that is too long to read as a document", () => {
    const { findings, documents } = readDocuments(bytes(change(order, "OTR=2", "OTR=3")), {
      limits: { documentSegments: 6 },
    });
    expect(findings.map(({ code }) => code)).toEqual(["limit.document", "totals.line-count"]);
    expect(documents).toEqual([]);
  });
});

describe("fixes", () => {
  const mend = (file: Uint8Array) =>
    Buffer.from(
      applyFixes(
        file,
        checkFile(file).findings.flatMap(({ fix }) => fix ?? []),
      ),
    );

  it.each(ENCODINGS)("changes only the wrong values in %s", (encoding) => {
    const right = `Sent by Café Systems\r\n${order.replaceAll("\n", "\r\n")}`;
    const wrong = change(change(change(right, "OTR=2", "OTR=2000"), "END=3", "END=9"), "MHD=2", "MHD=7");
    expect(mend(encode(wrong, encoding))).toEqual(encode(right, encoding));
  });

  it("adds missing elements with the file's own separators and release character", () => {
    const file = "UNA=*.! ~UNB*UNOA=3*A*B*260302=0915*R!*1~UNH*7*PAYMUL~UNT~UNZ*1~";
    expect(mend(bytes(file)).toString()).toBe(file.replace("UNT~UNZ*1", "UNT*2*7~UNZ*1*R!*1"));
  });

  it("refuses a fix that was made for another file", () => {
    const fix = { description: "", segmentIndex: 900, elementIndex: 0, componentIndex: 0, value: "1" };
    expect(() => applyFixes(bytes(order), [fix])).toThrow(/does not have/);
  });
});

describe("for the inspector", () => {
  it("labels values with their name, picture and meaning", () => {
    const segment = { tag: "OLD", elements: [["1"], ["", "K1"], [""], [""], ["1"], ["4"], ["2106"], [""], ["N"]] };
    const { name, values } = labelSegment(segment, { format: "tradacoms", messageType: "ORDERS" });
    expect(name).toBe("Order line");
    expect(values.slice(-2)).toMatchObject([
      { element: "OUCT", picture: "9(10)V9(4)", value: "2106", decoded: "0.2106" },
      { element: "TFIN", elementIndex: 8, decoded: "Do not record dues" },
    ]);
    expect(
      labelSegment(segment, { format: "tradacoms", messageType: "ORDERS", profile: findProfile("ms") }).values.at(-2)
        ?.picture,
    ).toBe("9(10).9(4)");
    expect(labelSegment(segment, { format: "tradacoms", messageType: "UTLBIL" }).name).toBeUndefined();
  });

  it("masks a password unless asked, and never quotes one that has slipped an element", () => {
    const header = { tag: "STX", elements: [["ANA"], ["A"], ["B"], ["260302"], ["5"], ["OPEN", "SESAME"]] };
    expect(JSON.stringify(labelSegment(header, { format: "tradacoms" }))).not.toMatch(/OPEN|SESAME/);
    expect(JSON.stringify(labelSegment(header, { format: "tradacoms", showSecrets: true }))).toContain("SESAME");
    const { findings } = checkFile(bytes(change(order, "++ORDHDR", "++OPENSESAME+ORDHDR")), {
      profile: findProfile("ms"),
    });
    expect(findings[0]).toMatchObject({ segment: "STX", element: "APRF" });
    expect(JSON.stringify(findings)).not.toContain("OPENSESAME");
  });

  it("reads one message as it reads the whole file, and remembers each line's segments", () => {
    const segments: Segment[] = [];
    const [whole] = readDocuments(bytes(order), { onSegment: (segment) => segments.push(segment) }).documents;
    const { first, last } = whole!.source!;
    expect(readMessage("tradacoms", segments.slice(first, last + 1), { context: segments.slice(0, first) })).toEqual(
      whole,
    );
    expect(whole?.origin).toMatchObject({ control: "77", generation: 9, version: 1 });
    const line = whole!.lines[1]!.source!;
    expect(segments.slice(line.first, line.last + 1).map(({ tag }) => tag)).toEqual(["OLD", "DNB"]);
  });

  it("gives lines as rows, whose amounts add up to the invoice", () => {
    const rows = lineRows(readDocuments(bytes(write("tradacoms", INVOICE))).documents[0]!);
    expect(rows.map((row) => row[LINE_COLUMNS.indexOf("Amount")])).toEqual(["25.33", "", "12.00", "18.00", "4.35"]);
  });
});

describe("reading what others write", () => {
  it("takes allowances and charges as lines, so that an invoice keeps its total", () => {
    const body =
      "BGM+380+7'LIN+1++K1'QTY+47:2'PRI+AAA:5'UNS+S'TAX+7+VAT+++:::20+S'ALC+C++++FC'MOA+8:4'ALC+A'MOA+8:1.5'";
    const fromEdifact = `UNB+UNOA:3+A+B+260302:0915+1'UNH+1+INVOIC:D:96A:UN'${body}UNT+12+1'UNZ+1+1'`;
    const fromX12 = change(untaxed, "TDS*750~", "SAC*A*C310***50~TDS*1000~SAC*C*D240***300~");
    const payable = (text: string) => workOutInvoice(readDocuments(bytes(text)).documents[0] as Invoice).totals.payable;
    expect([payable(fromEdifact), payable(fromX12)]).toEqual(["15", "10"]);
  });

  it("answers an ISBN with an X in it by the supplier's code", () => {
    const { documents } = readDocuments(bytes(change(order, /(978100000002)\d/, "$1X")));
    expect(write("tradacoms", documents)).toContain("OLD=2+:978100000002X+");
  });

  it("takes a pallet from the CPS level above a line, a decimal comma, and a price for a hundred", () => {
    const wrap = (type: string, body: string) =>
      bytes(`UNB+UNOA:3+A+B+260302:0915+1'UNH+1+${type}:D:01B:UN'${body}UNT+9+1'UNZ+1+1'`);
    const advice = wrap("DESADV", "BGM+351+D1'RFF+ON:P9'CPS+1'CPS+2+1'PAC+1'PCI+33E'GIN+BJ+S1'LIN+1++K1:SA'QTY+12:5'");
    expect(readDocuments(advice).documents[0]?.lines).toMatchObject([
      { orderNumber: "P9", packages: [{ id: "S1", quantity: "5" }] },
    ]);
    const priced = wrap("ORDERS", "BGM+220+P9'LIN+1++K1'QTY+21:5'PRI+AAA:12,5:::100'UNS+S'");
    expect(readDocuments(priced).documents[0]?.lines).toMatchObject([
      { product: { supplierCode: "K1" }, unitPrice: "0.125" },
    ]);
  });
});

it("refuses to write what does not fit, and names it", () => {
  const line = ORDER.lines[0]!;
  expect(() => write("tradacoms", { ...ORDER, number: "7".repeat(18) })).toThrow(
    /order number \(ORNO in ORD\) takes up to 17/,
  );
  expect(() => write("tradacoms", { ...ORDER, lines: [{ ...line, quantity: "1.5" }] })).toThrow(
    /"1.5" cannot be written/,
  );
  expect(() => write("tradacoms", [ORDER, { ...ORDER, purpose: "chaser" }])).toThrow(/same kind, purpose/);
  expect(() => write("tradacoms", RESPONSE)).toThrow(/order response cannot be written/);
  expect(() => write("x12", { ...ORDER, number: "A*1" })).toThrow(/no release character/);
});
