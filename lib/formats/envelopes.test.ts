import { describe, expect, it } from "vitest";
import { codes, EDIFACT, SAMPLES, scan, TRADACOMS, wrap, X12 } from "./testing/fixtures";

const GROUPED = EDIFACT.replace("UNH", "UNG+ORDERS+FERNHILL+QUAYSIDE+260302:0915+G4'\nUNH").replace(
  "UNZ",
  "UNH+M2+ORDERS'UNT+2+M2'UNE+2+G4'\nUNZ",
);
const BATCHED = TRADACOMS.replace("MHD=1", "BAT=B9'MHD=1").replace("END", "EOB=2'END");

describe("the outline", () => {
  it("gives the parties, control reference and messages", () => {
    const { interchanges, findings } = scan(BATCHED + GROUPED + X12);
    expect(findings).toEqual([]);
    expect(interchanges).toMatchObject([
      {
        sender: { id: "5060000000016", qualifier: "", name: "FERNHILL BOOKS" },
        receiver: { id: "5060000000023", qualifier: "", name: "QUAYSIDE PRESS" },
        control: "F1042",
        messageTypes: ["ORDERS", "RSGRSG"],
      },
      { sender: { id: "FERNHILL", qualifier: "ZZ" }, control: "E77", messageCount: 2, messageTypes: ["ORDERS"] },
      { receiver: { id: "QUAYSIDE", qualifier: "01" }, control: "000000031", firstSegment: 19, segmentCount: 7 },
    ]);
    expect(interchanges.map((read) => read.messages[0])).toEqual([
      { type: "ORDERS", reference: "1", group: "B9", firstSegment: 2, segmentCount: 3 },
      { type: "ORDERS", reference: "M1", group: "G4", firstSegment: 12, segmentCount: 3 },
      { type: "850", reference: "0001", group: "5", firstSegment: 21, segmentCount: 3 },
    ]);
  });

  it.each([
    [TRADACOMS, "+ORDHDR'", "+ORDTES'"],
    [EDIFACT, "+ORDERS'", "+ORDERS++++1'"],
    [X12, "*P*", "*T*"],
  ])("marks test data (%#)", (sample, live, test) => {
    expect(scan(sample + sample.replace(live, test)).interchanges.map((read) => read.test)).toEqual([false, true]);
  });

  it("places passwords, even when wrapped, and leaves out blank ones", () => {
    const secretsOf = (text: string): string[] =>
      scan(text).interchanges.flatMap((read) => read.secrets.map(({ start, end }) => text.slice(start, end)));
    expect(secretsOf(TRADACOMS + EDIFACT + X12)).toEqual(["OPENSESAME", "OPENSESAME", "FERNUSER  ", "OPENSESAME"]);
    expect(secretsOf(wrap(EDIFACT, 55))).toEqual(["OPEN\nSESAME"]);
    expect(secretsOf((TRADACOMS + EDIFACT + X12).replace(/OPENSESAME|FERNUSER {2}/g, " ".repeat(10)))).toEqual([]);
  });

  it.each(Object.entries(SAMPLES))("quotes no password, wherever a %s file is cut", (_, sample) => {
    for (let at = 0; at < sample.length; at++) {
      const { findings } = scan(sample.slice(0, at) + sample);
      expect(JSON.stringify(findings)).not.toContain("OPENSESAME");
    }
  });
});

describe("envelope errors", () => {
  it.each([
    ["envelope.segment-count", "MTR", "NOSG", TRADACOMS, "MTR=3", "MTR=4"],
    ["envelope.segment-count", "UNT", "0074", EDIFACT, "UNT+3", "UNT+THREE"],
    ["envelope.segment-count", "SE", "SE01", X12, "SE*3", "SE*"],
    ["envelope.message-count", "END", "NMST", TRADACOMS, "END=2", "END=1"],
    ["envelope.message-count", "EOB", "NOLI", BATCHED, "EOB=2", "EOB=1"],
    ["envelope.message-count", "UNZ", "0036", EDIFACT, "UNZ+1", "UNZ+2"],
    ["envelope.message-count", "UNZ", "0036", GROUPED, "UNZ+1", "UNZ+2"],
    ["envelope.message-count", "UNE", "0060", GROUPED, "UNE+2", "UNE+1"],
    ["envelope.message-count", "GE", "GE01", X12, "GE*1", "GE*2"],
    ["envelope.message-count", "IEA", "IEA01", X12, "IEA*1", "IEA*0"],
    ["envelope.reference", "RSG", "RSGA", TRADACOMS, "RSG=F1042", "RSG=F1043"],
    ["envelope.reference", "RSG", "RSGB", TRADACOMS, "023'", "016'"],
    ["envelope.reference", "UNT", "0062", EDIFACT, "3+M1", "3+M2"],
    ["envelope.reference", "UNE", "0048", GROUPED, "2+G4", "2+G5"],
    ["envelope.reference", "UNZ", "0020", EDIFACT, "1+E77", "1"],
    ["envelope.reference", "SE", "SE02", X12, "3*0001", "3*1"],
    ["envelope.reference", "GE", "GE02", X12, "GE*1*5", "GE*1*6"],
    ["envelope.reference", "IEA", "IEA02", X12, "031~", "032~"],
    ["envelope.sequence", "MHD", "MSRF", TRADACOMS, "MHD=2", "MHD=3"],
    ["envelope.sequence", "MHD", "MSRF", TRADACOMS, "MHD=1", "MHD=7"],
    ["header.message-type", "UNH", "0065", EDIFACT, "M1+ORDERS", "M1+"],
    ["header.sender", "UNB", "0004", EDIFACT, "FERNHILL", ""],
    ["structure.outside-message", "FTX", undefined, EDIFACT, "UNZ", "FTX+1'FTX+2'UNZ"],
    ["structure.no-header", "UNT", undefined, EDIFACT, "UNZ", "UNT+1+M1'UNZ"],
  ])("gives %s at %s %s", (code, segment, element, sample, right, wrong) => {
    const { findings, interchanges } = scan(sample.replace(right, wrong));
    expect(findings.map((f) => [f.severity, f.code, f.segment, f.element])).toEqual([
      ["error", code, segment, element],
    ]);
    expect(interchanges).toMatchObject([{ errorCount: 1, complete: true }]);
  });

  it("says what is wrong, where, and what was expected", () => {
    expect(scan(X12 + EDIFACT.replace("UNT+3", "UNT+30")).findings).toEqual([
      {
        severity: "error",
        code: "envelope.segment-count",
        message: 'UNT says 30, but message "M1" (ORDERS, from line 9) has 3 segments, counting UNH and UNT.',
        expected: "3",
        found: "30",
        fix: {
          description: "Change 0074 in UNT to 3",
          segmentIndex: 10,
          elementIndex: 0,
          componentIndex: 0,
          value: "3",
        },
        offset: X12.length + EDIFACT.indexOf("UNT"),
        line: 11,
        segment: "UNT",
        element: "0074",
        interchange: 1,
        segmentIndex: 10,
        elementIndex: 0,
      },
    ]);
  });

  it.each([
    ["MTR", TRADACOMS],
    ["UNE", GROUPED],
    ["SE", X12],
    ["GE", X12],
  ])("names a missing %s, and still finds the interchange complete", (tag, sample) => {
    const { findings, interchanges } = scan(sample.replace(new RegExp(`\\b${tag}\\W.*\n`), ""));
    expect(findings).toMatchObject([{ code: "envelope.unterminated", segment: tag }]);
    expect(interchanges[0]!.complete).toBe(true);
  });

  it("ignores leading zeros in counts and in X12's numeric references", () => {
    expect(codes(X12.replace("SE*3", "SE*003").replace("GE*1*5", "GE*01*0005"))).toEqual([]);
  });

  it("allows a TA1 outside any group, but not a transaction set", () => {
    expect(codes(X12.replace("GS*", "TA1*000000030*260301*0900*A*000~GS*"))).toEqual([]);
    expect(codes(X12.replace(/^G[SE].*\n/gm, "").replace("IEA*1", "IEA*0"))).toEqual(["structure.no-header"]);
  });

  it("only warns of a wrong GS1 check digit", () => {
    const { findings } = scan(TRADACOMS.replace("5060000000016", "5060000000015"));
    expect(findings).toMatchObject([{ severity: "warning", code: "header.check-digit", element: "FROM" }]);
  });
});
