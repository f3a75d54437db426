import { describe, expect, it } from "vitest";
import { writeInterchange, type InterchangeToWrite } from "./index";

const BASE: InterchangeToWrite = {
  format: "x12",
  sender: { id: "FERNHILL", name: "Fernhill Books" },
  receiver: { id: "QUAYSIDE", qualifier: "14" },
  control: "42",
  date: new Date("2026-03-02T09:15:07Z"),
  messages: [],
};

const linesOf = (changes: Partial<InterchangeToWrite>): string[] =>
  writeInterchange({ ...BASE, ...changes })
    .trimEnd()
    .split("\n");

describe("writeInterchange", () => {
  it("writes TRADACOMS, releasing every separator and ? itself", () => {
    const messages = [{ type: "ORDHDR", segments: [["DNA", "1", "", ["A=B+C:D's?", ""], ""] as const] }];
    expect(linesOf({ format: "tradacoms", test: true, messages })).toEqual([
      "STX=ANA:1+FERNHILL:Fernhill Books+QUAYSIDE+260302:091507+42++ORDTES'",
      "MHD=1+ORDHDR:9'",
      "DNA=1++A?=B?+C?:D?'s??'",
      "MTR=3'",
      "END=1'",
    ]);
  });

  it("writes EDIFACT, and declares UTF-8 when it needs it", () => {
    const messages = (note: string) => [{ type: "ORDERS", segments: [["FTX", note] as const] }];
    expect(linesOf({ format: "edifact", messages: messages("A=B?") })).toEqual([
      "UNA:+.? '",
      "UNB+UNOC:3+FERNHILL+QUAYSIDE:14+260302:0915+42'",
      "UNH+1+ORDERS:D:96A:UN'",
      "FTX+A=B??'",
      "UNT+3+1'",
      "UNZ+1+42'",
    ]);
    expect(linesOf({ format: "edifact", messages: messages("Café") })[1]).toMatch(/^UNB\+UNOY:4\+.*\+20260302:/);
  });

  it("writes X12 with a fixed-width ISA and a group for each kind of transaction set", () => {
    expect(linesOf({ messages: ["850", "810"].map((type) => ({ type, segments: [] })) })).toEqual([
      "ISA*00*          *00*          *ZZ*FERNHILL       *14*QUAYSIDE       *260302*0915*U*00401*000000042*0*P*>~",
      "GS*PO*FERNHILL*QUAYSIDE*20260302*0915*1*X*004010~",
      "ST*850*0001~",
      "SE*2*0001~",
      "GE*1*1~",
      "GS*IN*FERNHILL*QUAYSIDE*20260302*0915*2*X*004010~",
      "ST*810*0001~",
      "SE*2*0001~",
      "GE*1*2~",
      "IEA*2*000000042~",
    ]);
  });

  it.each<[string, Partial<InterchangeToWrite>]>([
    [
      'Element 2 of MSG holds "*", which is a separator',
      { messages: [{ type: "850", segments: [["MSG", "", "2*4"]] }] },
    ],
    ["Element 2 of UNB holds a line break", { format: "edifact", sender: { id: "A\nB" } }],
    ["ISA06 holds at most 15 characters", { sender: { id: "A".repeat(16) } }],
    ["one to nine digits", { control: "PO-1" }],
    ["is not a segment tag", { messages: [{ type: "850", segments: [["M*G"]] }] }],
  ])("refuses with: %s", (message, changes) => {
    expect(() => linesOf(changes)).toThrow(message);
  });
});
