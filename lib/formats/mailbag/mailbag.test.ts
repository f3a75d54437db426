import fc from "fast-check";
import { expect, test } from "vitest";
import { scanFile, writeInterchange } from "..";
import { unwrapped, Unwrapper } from ".";

const messages = [{ type: "850", segments: [["BEG", "00", "SA", "PO-1", "", "20260302"]] }];
const parties = { format: "x12", sender: { id: "SHOP" }, receiver: { id: "MILL" }, date: new Date(0), messages };
const interchange = (control) => writeInterchange({ ...parties, control: String(control) }).replace(/\r?\n/g, "");

const HEADER = "IH*00100*LOGON*SECRET*ZZ*SHOP*ZZ*HUB*260302*0900*42*P~";
const THS = `${"*THS".padEnd(19)}00400400`;
const padded = (text) => text.padEnd(Math.ceil(text.length / 40) * 40);
const fixed = (...records) => records.map(padded).join("");

const WRAPPERS = {
  mailbag: (inside) => `${HEADER}IA*41*A~${inside.join("")}IT*42*1*${inside.length}~`,
  "mailbag in lines": (inside) => ["", HEADER, ...inside, `IT*042*0*${inside.length}~`, "\x1a"].join("\r\n"),
  "*THS": (inside) => inside.map((each) => fixed(THS, "*THD", each, "*TTR")).join(""),
  "*THS in lines": (inside) => inside.map((each) => [THS, "*THD", each, "*TTR\n"].join("\n")).join(""),
};

function open(text, size = 4096) {
  const [bytes, unwrapper] = [Buffer.from(text, "latin1"), new Unwrapper()];
  for (let at = 0; at < bytes.length; at += size) unwrapper.push(bytes.subarray(at, at + size));
  const outline = scanFile(bytes);
  const wrapping = unwrapper.end(outline);
  return wrapping && unwrapped(outline, wrapping);
}

test.each(Object.entries(WRAPPERS))("%s gives up just its interchanges, in any pieces", (_, wrap) => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 60 }),
      fc.integer({ min: 1, max: 50 }),
      fc.boolean(),
      (count, size, marked) => {
        const inside = Array.from({ length: count }, (_, at) => interchange(at + 1));
        const text = (marked ? "\xef\xbb\xbf" : "") + wrap(inside);
        const { interchanges, findings } = open(text, size);
        expect(interchanges.map(({ start, end }) => text.slice(start, end).trimEnd())).toEqual(inside);
        expect(findings.map(({ code }) => code)).not.toContain("syntax.stray-text");
      },
    ),
    { seed: 5, numRuns: 15 },
  );
});

test("a mailbag's password is marked as a secret, and a bare interchange has no wrapper", () => {
  const text = WRAPPERS.mailbag([interchange(1)]);
  const [{ start, end }] = open(text).interchanges[0].secrets;
  expect(text.slice(start, end)).toBe("SECRET");
  expect(open(interchange(1))).toBeUndefined();
});

test.each([
  [Buffer.from(`\ufeff${HEADER}`, "utf16le").toString("latin1"), "in UTF-16"],
  [HEADER + interchange(1), "does not end with an IT segment"],
  [`${HEADER}${interchange(1)}IT*43*0*1~`, "has control number 42, but its trailer has 43"],
  [`IH*00100*A~${interchange(1)}IT*1*0*1~`, "no control number"],
  [fixed("*THS", interchange(1), "*TTR"), "columns 20 to 23"],
  [`${fixed(THS, interchange(1))}*TTR`, "not a multiple of the record length in *THS, 40"],
  [fixed(THS, interchange(1), " *TTR"), "Document 1 has no *TTR record"],
  [fixed(THS, interchange(1), "*TTR", interchange(2), "*TTR"), "Document 2 has no *THS record"],
  [fixed(THS, interchange(1), "*TTR", THS, "a report", "*TTR"), "Document 2 has no EDI envelope"],
  [fixed(THS, interchange(1), "*TTR", interchange(2)), "EDI after the last *TTR"],
])("names a wrapper's fault: %#", (text, fault) => expect(() => open(text)).toThrow(fault));
