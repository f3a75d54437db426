import { describe, expect, it } from "vitest";
import {
  acknowledgementKeys,
  checkFile,
  outcomeOf,
  readAcknowledgements,
  readEnvelopes,
  writeAcknowledgement,
} from "../documents/index";
import type { AcknowledgementKind } from "../documents/index";
import { bytes, change, ORDER, write } from "../documents/testing/fixtures";

function answer(text: string, kind?: AcknowledgementKind, findings?: number): string | undefined {
  const file = bytes(text);
  const checked = checkFile(file, findings ? { limits: { findings } } : {});
  return writeAcknowledgement(readEnvelopes(file)[0]!, checked.findings, {
    control: "501",
    date: new Date("2026-03-03T10:00Z"),
    kind,
  });
}

/** The acknowledgement, read back. It must itself be right, and match what was sent. */
function exchange(text: string, kind?: AcknowledgementKind) {
  const written = answer(text, kind)!;
  expect(checkFile(bytes(written)).findings).toEqual([]);
  const [read] = readAcknowledgements(bytes(written));
  expect(acknowledgementKeys(readEnvelopes(bytes(text))[0]!)).toContainEqual({ kind: read!.kind, key: read!.key });
  return { written, read: read! };
}

describe("CONTRL", () => {
  const sent = write("edifact", [ORDER, ORDER]);

  it("accepts a right interchange, and one whose only fault is a total", () => {
    expect(exchange(sent).read).toMatchObject({ kind: "CONTRL", control: "77", status: "accepted" });
    expect(exchange(change(sent, "CNT+2:2", "CNT+2:3")).read.status).toBe("accepted");
  });

  it("rejects one message, and says where", () => {
    const { written, read } = exchange(change(sent, "QTY+21:4", "QTY+21:x"));
    expect(written).toContain("UCM+1+ORDERS:D:96A:UN+4'\nUCS+14'\nUCD+37+2:2'\nUCM+2+ORDERS:D:96A:UN+7'");
    expect(read.messages[0]?.reasons).toEqual(["Segment 14, element 1: Invalid type of characters"]);
    expect([outcomeOf(read, 2), outcomeOf(read, 1)]).toEqual(["partly-accepted", "rejected"]);
  });

  it.each([
    ["UNZ+2", "UNZ+3", "UNZ: Control count is wrong"],
    [/UNZ.*/, "", "UNZ: Missing"],
  ])("rejects the whole interchange for %s", (from, to, reason) => {
    expect(exchange(change(sent, from, to)).read).toMatchObject({
      status: "rejected",
      reasons: [reason],
      messages: [],
    });
  });

  it("answers groups in the sender's syntax version, and leaves out passwords", () => {
    const { written } = exchange(
      "UNB+UNOA:4+A+B+20260302:0915+9+OPENSESAME'UNG+X+A1+B1+260302:0915+G4+UN+D:96A+OPENSESAME'UNH+M+PAYMUL:D:96A:UN'UNT+5+M'UNE+1+G4'UNZ+1+9'",
    );
    expect(written).toContain(
      "UNB+UNOA:4+B+A+20260303:1000+501'\nUNH+1+CONTRL:4:1:UN'\nUCI+9+A+B+7'\nUCF+G4+A1+B1+7'\nUCM+M+PAYMUL:D:96A:UN+4+29+UNT'",
    );
  });

  it("accepts nothing past the limit on findings", () => {
    const [read] = readAcknowledgements(bytes(answer(sent.replaceAll("QTY+21:", "QTY+21:x"), undefined, 1)!));
    expect(read?.messages.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  });
});

describe("997 and TA1", () => {
  const sent = write("x12", [ORDER, ORDER]);

  it.each([
    ["005010X220", "00501", "*^*00501*", "*20260303*1000*501*X*005010~"],
    ["003040", "00304", "*U*00304*", "*260303*1000*501*X*003040~"],
  ])("answers a group of version %s in that version", (version, syntax, isa, gs) => {
    const text = change(
      write("x12", ORDER, undefined, { syntax }),
      /GS\*PO\*\d+\*\d+(.*)004010/,
      `GS*PO*BUYING*SALES$1${version}`,
    );
    const { written, read } = exchange(text);
    expect(written).toContain(isa);
    expect(written).toContain(`GS*FA*SALES*BUYING${gs}`);
    expect(read).toMatchObject({ kind: "997", control: "77", status: "accepted" });
  });

  it("accepts part of a group", () => {
    const { written, read } = exchange(change(sent, "**20260302", "**20260332"));
    expect(written).toContain("AK2*850*0001~\nAK3*BEG*2**8~\nAK4*5**8~\nAK5*R*5~\nAK2*850*0002~\nAK5*A~\nAK9*P*2*2*1~");
    expect(read.messages[0]?.reasons[0]).toBe("Segment 2 (BEG), element 5: Invalid date");
  });

  it("blames a missing SE on its own set, and a wrong GE on the group", () => {
    expect(exchange(change(sent, /\nSE\*.*/, "")).written).toContain("AK5*R*2~\nAK2*850*0002~\nAK5*A~");
    expect(exchange(change(sent, "GE*2", "GE*3")).written).toContain("AK9*R*3*2*0*5~");
  });

  it("sends a TA1 when asked, or when the interchange itself is at fault", () => {
    expect(exchange(sent, "TA1").written).toContain("TA1*000000077*260302*0915*A*000~\nIEA*0*000000501~");
    expect(exchange(change(sent, "IEA*1", "IEA*2")).read).toMatchObject({
      kind: "TA1",
      status: "rejected",
      reasons: ["The number of groups is wrong"],
    });
  });
});

it("never answers an acknowledgement, or TRADACOMS", () => {
  const x12 = write("x12", ORDER);
  const others = [answer(write("edifact", ORDER))!, answer(x12)!, answer(x12, "TA1")!, write("tradacoms", ORDER)];
  expect(others.map((text) => answer(text))).toEqual([undefined, undefined, undefined, undefined]);
  expect(answer(answer(x12, "TA1")!, "TA1")).toBeUndefined();
});
