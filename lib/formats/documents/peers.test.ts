import { createRequire } from "node:module";
import { X12Parser, type X12Interchange } from "node-x12";
import { expect, it } from "vitest";
import { DELIVERY, INVOICE, ORDER, RESPONSE, write } from "./testing/fixtures";

interface EdifactParser {
  encoding(level: string): void;
  on(event: string, listener: (value: string) => void): void;
  write(text: string): void;
  end(): void;
}

const DOCUMENTS = [{ ...ORDER, notes: ["2+2: who's there?"] }, RESPONSE, DELIVERY, INVOICE];

it("writes EDIFACT that the edifact package reads", () => {
  const { Parser } = createRequire(import.meta.url)("edifact") as { Parser: new () => EdifactParser };
  const parser = new Parser();
  const segments: string[][] = [];
  parser.encoding("UNOC");
  parser.on("opensegment", (tag) => segments.push([tag]));
  parser.on("component", (value) => segments.at(-1)!.push(value));
  parser.write(write("edifact", DOCUMENTS));
  parser.end();
  expect(segments.filter(([tag]) => tag === "UNH").map((values) => values[2])).toEqual([
    "ORDERS",
    "ORDRSP",
    "DESADV",
    "INVOIC",
  ]);
  expect(segments.find(([tag]) => tag === "FTX")?.at(-1)).toBe("2+2: who's there?");
});

it("writes X12 that node-x12 reads in strict mode", () => {
  const { functionalGroups } = new X12Parser(true).parse(write("x12", DOCUMENTS)) as X12Interchange;
  const sets = functionalGroups.flatMap(({ transactions }) => transactions);
  expect(sets.map(({ header }) => header.valueOf(1))).toEqual(["850", "855", "856", "810"]);
  expect(sets[3]?.segments.find(({ tag }) => tag === "TDS")?.valueOf(1)).toBe("6404");
});
