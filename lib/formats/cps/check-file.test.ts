import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as cps from ".";
import { bytesOf, FILES, ORDERS, overwrite, PARTIES, type FileName } from "./testing/files";

const RECEIVERS: Record<FileName, cps.CpsRole> = {
  "U000031R.742": "accessOperator",
  "U000008H.742": "cpsOperator",
  "U000009H.018": "accessOperator",
  "U000002F.742": "cpsOperator",
  "U000044S.742": "cpsOperator",
  "U000005N.018": "cpsOperator",
  "U000003A.742": "accessOperator",
};
const NAMES = Object.keys(FILES) as FileName[];
const NEVER_REJECTED = NAMES.filter((name) => name[7] !== "R");

function check(name: FileName, content = FILES[name], options: Partial<cps.CheckOptions> = {}): cps.Verdict {
  return cps.checkCpsFile({
    ...PARTIES,
    filename: name,
    bytes: bytesOf(content),
    receiver: RECEIVERS[name],
    ...options,
  });
}
const checkOrders = (content: string, options?: Partial<cps.CheckOptions>): cps.Verdict =>
  check("U000031R.742", content, options);

describe("file names", () => {
  it("are parsed and made", () => {
    const parts = { status: "X", number: 123, type: "R", operator: "042" } as const;
    expect(cps.parseCpsFileName("X000123R.042")).toEqual({ ok: true, value: parts });
    expect(cps.makeCpsFileName(parts)).toBe("X000123R.042");
    expect(() => cps.makeCpsFileName({ ...parts, number: 1_000_000 })).toThrow("six digits");
  });

  it("may use a number again only after X rejections", () => {
    expect([[], ["X", "X"], ["X", "R"], ["processed"]].map((past) => cps.mayReuseFileNumber(past as ["X"]))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it.each([
    "u000031r.742",
    "U00031R.742",
    "U000031R.742.txt",
    "Z000031R.742",
    "U000031Q.742",
    "U000000R.742",
    "A000031R.742",
    "R000031R.742",
    "X000031S.742",
    "",
  ])("%j is ignored, with no handshake", (filename) => {
    expect(checkOrders(ORDERS, { filename })).toEqual({ action: "ignore", findings: [expect.anything()] });
  });
});

describe("a sound file", () => {
  it.each(NAMES)("%s is accepted, and handshaken unless it is a handshake", (name) => {
    const verdict = check(name);
    expect(verdict).toMatchObject({ action: "accept", findings: [] });
    expect(verdict.handshake).toEqual(
      name[7] === "H" ? undefined : { type: name[7], number: Number(name.slice(1, 7)) },
    );
  });

  it.each(NAMES)("%s is held if it travels the wrong way", (name) => {
    const verdict = check(name, undefined, { receiver: cps.otherRole(RECEIVERS[name]) });
    expect(verdict).toMatchObject({ action: "hold", findings: [{ code: "cps.direction" }] });
    expect(verdict.handshake).toBeUndefined();
  });

  it("may be in lower case inside", () => {
    expect(checkOrders(ORDERS.toLowerCase())).toMatchObject({ action: "accept", findings: [] });
  });
});

describe("an order file", () => {
  it.each<[string, string, Partial<cps.CheckOptions>, string, number[]]>([
    ["an unknown operator", ORDERS.replaceAll("742", "666"), { filename: "U000031R.666" }, "X", [8001]],
    ["an unreadable operator", overwrite(ORDERS, 2, "7?2"), {}, "X", [8001]],
    [
      "an unknown operator and all else wrong",
      overwrite(ORDERS, 0, "01666").slice(0, -9),
      { earlier: "same-bytes" },
      "X",
      [8001],
    ],
    [
      "another operator's name and header",
      overwrite(ORDERS, 2, "555"),
      { filename: "U000031R.555", knownOperators: ["555"] },
      "X",
      [8001],
    ],
    ["a used number", ORDERS, { earlier: "same-bytes" }, "R", [8002]],
    ["the header's version", overwrite(ORDERS, 0, "01"), {}, "R", [8003]],
    ["a record's version", overwrite(ORDERS, 93, "01"), {}, "R", [8003]],
    ["another suffix", ORDERS, { filename: "U000031R.666" }, "R", [8004]],
    ["another operator's header", overwrite(ORDERS, 2, "555"), { knownOperators: ["555"] }, "R", [8004]],
    ["another number", overwrite(ORDERS, 5, "000032"), {}, "R", [8005]],
    ["a wrong count", overwrite(ORDERS, 11, "0003"), {}, "R", [8006]],
    ["no records", overwrite(ORDERS, 11, "0000").slice(0, 93), {}, "R", [8006]],
    ["no bytes", "", {}, "R", [8006]],
    ["another receiver", overwrite(ORDERS, 15, "019"), {}, "R", [8007]],
    ["another type", overwrite(ORDERS, 18, "S"), {}, "R", [8008]],
    ["a status file inside", FILES["U000044S.742"], {}, "R", [8005, 8008]],
    ["a hyphen in a filler", overwrite(ORDERS, 180, "-"), {}, "R", [8009]],
    ["a byte-order mark", `\xef\xbb\xbf${ORDERS}`, {}, "R", [8009]],
    ["trailing spaces cut", ORDERS.replace(/ +\r/g, "\r"), {}, "R", [8010]],
    ["lost CRs", ORDERS.replaceAll("\r", ""), {}, "R", [8011]],
    ["doubled CRs", ORDERS.replaceAll("\r", "\r\r"), {}, "R", [8011]],
    ["no last marker", ORDERS.slice(0, -2), {}, "R", [8012]],
    ["no markers", ORDERS.replaceAll("\r\n", ""), {}, "R", [8012]],
    ["several faults", overwrite(ORDERS, 11, "0009018R*"), { earlier: "different-bytes" }, "R", [8002, 8006, 8009]],
    ["a fault with a code of the industry's", "", { rejectionCodes: { "cps.record-count": 12 } }, "R", [12]],
  ])("with %s is rejected", (_, content, options, status, errorCodes) => {
    const returnAs = status + (options.filename ?? "U000031R.742").slice(1);
    expect(checkOrders(content, options)).toMatchObject({
      action: "reject",
      status,
      errorCodes,
      returnAs,
      handshake: { number: 31 },
    });
  });

  it("names ASCII mode once, at the first lost CR", () => {
    expect(checkOrders(ORDERS.replaceAll("\r", "")).findings).toMatchObject([
      { offset: 91, line: 1, message: expect.stringMatching(/2 other lines.*ASCII mode/) },
    ]);
  });

  it("names the field that holds a bad character", () => {
    expect(checkOrders(overwrite(ORDERS, 93 + 72, "\xa3")).findings).toMatchObject([
      { offset: 165, message: expect.stringContaining("Line 2, column 73 (Postcode 1): byte 0xa3") },
    ]);
  });

  it.each([
    [42, "20270230", "switchDate"],
    [3, "555", "cpsOperator"],
    [30, " 1632", "cli"],
  ])("is accepted with a fault at offset %i of one order", (offset, part, field) => {
    expect(checkOrders(overwrite(ORDERS, 93 + offset, part))).toMatchObject({
      action: "accept",
      file: { records: [{ value: undefined, findings: [{ field }] }, { value: { orderNumber: "FN418" } }] },
    });
  });

  it("comes back to its sender with no handshake", () => {
    const verdict = checkOrders(ORDERS, { filename: "X000031R.742", receiver: "cpsOperator" });
    expect(verdict).toMatchObject({ action: "returned", name: { status: "X", number: 31 } });
    expect(verdict.handshake).toBeUndefined();
  });

  it("can be forgiven for arriving twice, but only if it is the same", () => {
    expect(checkOrders(ORDERS, { earlier: "same-bytes", forgiveResend: true }).action).toBe("repeat");
    expect(checkOrders(ORDERS, { earlier: "different-bytes", forgiveResend: true }).action).toBe("reject");
  });

  it("is rejected with a bounded list of findings if it is huge", () => {
    const verdict = checkOrders(ORDERS + "x\r\n".repeat(1_000_000));
    expect(verdict).toMatchObject({ action: "reject", errorCodes: [8006, 8010] });
    expect(verdict.findings).toHaveLength(cps.MAX_FINDINGS + 1);
  });
});

describe("a file that may not be rejected", () => {
  it.each(NEVER_REJECTED)("%s is held when faulty, and a repeat when sent again", (name) => {
    const verdict = check(name, FILES[name].replaceAll("\r", ""));
    expect(verdict).toMatchObject({ action: "hold", findings: [{ code: "cps.ascii-mode" }] });
    expect(verdict.handshake === undefined).toBe(name[7] === "H");
    expect(check(name, undefined, { cpsOperator: "743" }).action).toBe("hold");
    expect(check(name, undefined, { earlier: "different-bytes" }).action).toBe("hold");
    expect(check(name, undefined, { earlier: "same-bytes" })).toMatchObject({ action: "repeat" });
  });

  it("is held for a fault in one record", () => {
    expect(check("U000044S.742", overwrite(FILES["U000044S.742"], 135 + 42, "7")).action).toBe("hold");
  });

  it("is held and handshaken if it is a CPSB", () => {
    expect(checkOrders("anything", { filename: "U000001B.742" })).toMatchObject({
      action: "hold",
      handshake: { type: "B" },
    });
  });
});

it("gives a verdict that can be acted on for any damage", () => {
  const edit = fc.tuple(
    fc.nat(400),
    fc.nat(3),
    fc.string({ unit: fc.constantFrom(..."0179 ARSz\r\n\0\xff"), maxLength: 3 }),
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...NAMES),
      fc.constantFrom(...NAMES),
      fc.array(edit, { maxLength: 3 }),
      fc.boolean(),
      (name, other, edits, swap) => {
        const content = edits.reduce(
          (text, [at, cut, part]) => {
            const start = at % (text.length + 1);
            return text.slice(0, start) + part + text.slice(start + cut);
          },
          FILES[swap ? other : name],
        );
        const verdict = check(name, content);
        expect(name[7] === "R" ? ["accept", "reject"] : ["accept", "hold"]).toContain(verdict.action);
        if (verdict.action === "reject")
          cps.writeRejectionFile({ ...PARTIES, fileNumber: 1, rejectedNumber: 31, errorCodes: verdict.errorCodes });
        if (verdict.action === "accept") expect(content).toMatch(/^([A-Za-z0-9 ]+\r\n)+$/);
        for (const { offset } of cps.inspectCps(bytesOf(content)).findings)
          expect(offset).toBeLessThanOrEqual(content.length);
      },
    ),
    { seed: 3, numRuns: 2000 },
  );
});
