import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Sitting } from "../sitting";
import { GRAMMAR, VERBS } from "./grammar";
import { help } from "./help";
import { LineEditor } from "./line-editor";
import { Fault, toHundredth } from "./messages";
import { parseCommand } from "./parse-command";

function faultOf(text) {
  try {
    parseCommand(text);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return error.lines.join(" ");
  }
}

describe("parseCommand", () => {
  test.each([
    ["sh act/d", "SHOW", "", { DONE: "" }],
    ["SHOW/PENDING ACTIVITY", "SHOW", "", { PENDING: "" }],
    ["rec a.txt /z /ent = 12", "RECEIVE", "a.txt", { ZMODEM: "", ENTRY: "12" }],
    ["received", "RECEIVED", "", {}],
    ["DEL/ENT/ALL", "DELETE", "", { ALL: "" }],
    [
      'SEND "my/file 1" /N=po/DEST="#79"/REF= Pad20',
      "SEND",
      "my/file 1",
      { NAME: "PO", DESTINATION: "#79", REFERENCE: "Pad20" },
    ],
    ['LOGIN mill/a"b /c', "LOGIN", 'mill/a"b /c', {}],
  ])("reads %s", (text, verb, parameter, qualifiers) => {
    expect(parseCommand(text)).toEqual({ verb, parameter, qualifiers, warnings: [] });
  });

  test.each([
    ["FETCH X", "%ASYNC-W-INVVERB, Unrecognized command /FETCH/"],
    ["LOG", "could be LOGIN or LOGOFF /LOG/"],
    ["RECEIVE X/DEL", "could be DELETE or DELIMITER"],
    ["SHOW", "INVKEYWORD, Unrecognized keyword Type SHOW ACTIVITY"],
    ["SHOW USERS", "INVKEYWORD, Unrecognized keyword /USERS/"],
    ["LOGOFF NOW", "INVKEYWORD"],
    ["RECEIVE X/FAST", "INVQUAL, Unrecognized qualifier /FAST/"],
    ["RECEIVE X/constructor", "INVQUAL,"],
    ["RECEIVE X/ENTRY=1A", "supply numeric value /1A/"],
    ['RECEIVE X/NAME=""', "supply string value"],
    ["RECEIVE X/ZMODEM=1", "/ZMODEM takes no value"],
    ["RECEIVE X/ENTRY", "MISQUALVAL, Missing qualifier value /ENTRY/"],
    ["RECEIVE X/ENTRY=1/ENTRY=2", "/ENTRY is given twice"],
    ["RECEIVE X/INFO/ZMODEM", "/INFORMATION cannot be used with /ZMODEM"],
    ["DELETE/ALL/ENTRY=4", "/ALL cannot be used with /ENTRY"],
    ["RECEIVE/ZMODEM", "NOFILENAME, Missing filename"],
    ['SEND X/NAME=A/DEST="#79', "MISDELIM"],
    ["SEND X/NAME=A", "MISQUALVAL, Missing qualifier value /DESTINATION/"],
    ["SEND X/NAME=A/DEST=B/FEEDBACK=", "Value expected in FEEDBACK Qualifier"],
    ["SEND X", "QUALEXP, Qualifiers expected"],
    ["DELETE 12", "INVKEYWORD"],
    ["DELETE", "QUALEXP"],
    ["RELOAD", "QUALEXP"],
  ])("refuses %s", (text, words) => expect(faultOf(text)).toContain(words));

  test("warns when it cuts a value", () => {
    expect(parseCommand(`SEND X/NAME=ABCDEFGHIJK/FEED=$$ABCDEFGHI/DEST=${"D".repeat(40)}`).warnings).toEqual([
      "%ASYNC-W-TRUN, NAME value truncated to ABCDEFGHIJ",
      "%ASYNC-W-TRUN, FEEDBACK value truncated to $$ABCDEFGH",
      `%ASYNC-W-TRUN, DESTINATION value truncated to ${"D".repeat(39)}`,
    ]);
  });

  test("reads or refuses any line, alike in either case", () => {
    const words = VERBS.flatMap((verb) => [verb, ...Object.keys(GRAMMAR[verb].qualifiers ?? {})]);
    const piece = fc.oneof(fc.constantFrom(...words), fc.constantFrom(...' /="1'), fc.string({ maxLength: 3 }));
    const codeOf = (text) => faultOf(text)?.split(",")[0];
    const property = fc.property(fc.constantFrom(...VERBS), fc.array(piece), (verb, pieces) => {
      const text = `${verb} ${pieces.join("")}`;
      expect(codeOf(text.toLowerCase())).toBe(codeOf(text));
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });
});

test("HELP explains every command within 80 columns", () => {
  expect(help("sen")[0]).toBe("SEND filename /DESTINATION=mailbox /NAME=name");
  expect(["", ...VERBS].flatMap(help).filter((line) => line.length > 80)).toEqual([]);
});

test.each([
  ["SHOWW\x7f\x1b[A\x1bOP\x1b[1;5C\tACT\x11", "SHOW ACT", "SHOW ACT"],
  ["oops\x15😀é\b\b\bHELP", "HELP", "HELP"],
  ["login mill/secret", "login mill/secret", "login mill/"],
  ["LOGIN A b\b\bC", "LOGIN AC", "LOGIN AC"],
])("the editor takes the keys %j", (keys, text, visible) => {
  const editor = new LineEditor();
  for (const key of keys) editor.press(key);
  expect([editor.text, editor.visible]).toEqual([text, visible]);
});

test("times are the installation's, and text cannot drive the screen", () => {
  expect(toHundredth(new Date("2026-07-01T23:04:25.859Z"), "Europe/London")).toBe("02-JUL-2026 00:04:25.85");
  const said = [];
  new Sitting({}, "UTC", (lines) => said.push(...lines)).say("A\r\nRECEIVED\x1b[2J");
  expect(said).toEqual(["A??RECEIVED?[2J"]);
});
