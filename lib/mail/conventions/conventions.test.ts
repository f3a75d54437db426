import fc from "fast-check";
import { expect, test } from "vitest";
import { Calendar } from "@/lib/cps/calendar";
import { DEFAULT_CPS_SETTINGS } from "@/lib/cps/settings-schema";
import { FILES } from "@/lib/formats/cps/testing/files";
import { RECORD_SAMPLES } from "@/lib/formats/testing/record-samples";
import { zipOf } from "../files/zip";
import { collect } from "../store/read-content";
import { placeCps, staleFrom } from "./cps";
import { editeurLetters, parseEditeurName, placeEditeur } from "./editeur";
import { unzipOne } from "./one-file-zip";
import { matchesPattern, nameFrom } from "./template";
import { placeUniform } from "./uniform";

const SEEDED = { seed: 6, numRuns: 200 };
const LABELS = { number: 42, filename: "a.edi", name: "ORDERS", reference: "7", source: "SHOP", destination: "MILL" };

function cargo({ text = "", ...more } = {}) {
  const arrived = { day: "2026-03-02", time: "09:05:00" };
  return { ...LABELS, arrived, format: "text", messageTypes: [], notice: false, head: Buffer.from(text), ...more };
}

test.each([
  ["TP", "tradacoms", ["ORDHDR", "ORDERS", "ORDTLR", "RSGRSG"]],
  ["TI", "tradacoms", ["INVFIL", "INVOIC", "VATTLR", "INVTLR"]],
  ["TT", "tradacoms", ["PVUHDR", "PVUINF", "PVUTLR"]],
  ["ES", "edifact", ["DESADV"]],
  ["EZ", "edifact", ["ORDERS", "INVOIC"]],
  ["XF", "x12", ["997"]],
  ["PV", "bic-returns", [], RECORD_SAMPLES["bic-returns"]],
  ["PP", "uniform-order", []],
  ["OT", "text", [], '\ufeff<?xml version="1.0"?>\n<!-- feed -->\n<ONIXMessage release="3.0">'],
  ["DN", "text", [], "<x:StockReport>"],
  ["MZ", "binary", [], "00714cam a2200205 a 4500001"],
  ["PZ", "text", [], "<html>"],
])("EDItEUR's letters are %s for %s %j", (letters, format, messageTypes, text) => {
  expect(editeurLetters(cargo({ format, messageTypes, text }))).toBe(letters);
});

test("a template fills its variables, and whatever a sender calls a file, its name is safe", () => {
  const template = "{source}_{type}_{date}{time}_{entry:6}_{stem}{ext}";
  expect(nameFrom(template, cargo({ messageTypes: ["ORDHDR", "ORDERS"] }))).toBe(
    "SHOP_ORDERS_20260302090500_000042_a.edi",
  );
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 255, size: "max" }), fc.boolean(), (filename, zipped) => {
      const name = nameFrom("{filename}", cargo({ filename }));
      expect(name).toMatch(/^(?![-. ])[^/\\*?\p{Cc}]+$/u);
      expect(Buffer.byteLength(name)).toBeLessThanOrEqual(220);
      const placing = placeEditeur(cargo({ filename }), zipped, "{entry}{filename}");
      expect([placing.temporary, placing.name].map((each) => parseEditeurName(each).status)).toEqual([
        "X",
        zipped ? "Z" : "C",
      ]);
    }),
    SEEDED,
  );
});

test("a pattern matches as the regular expression that it stands for", () => {
  const text = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });
  fc.assert(
    fc.property(text("a", "B", "."), text("A", "b", ".", "*", "?"), (name, pattern) => {
      const source = pattern.replaceAll(".", "\\.").replaceAll("?", ".").replaceAll("*", ".*");
      expect(matchesPattern(name, pattern)).toBe(new RegExp(`^${source}$`, "i").test(name));
    }),
    SEEDED,
  );
});

test("a zip gives back its one file, and a damaged one is refused rather than misread", async () => {
  const data = Buffer.from("Tide Tables ".repeat(50));
  const zip = await collect(zipOf([{ filename: "A.CPZ", bytes: [data], modified: new Date(0) }]));
  const open = (bytes) => collect(unzipOne({ size: bytes.length, read: (start, end) => [bytes.subarray(start, end)] }));
  expect(await open(zip)).toEqual(data);
  for (let at = 0; at < zip.length; at++) {
    const read = await open(zip.with(at, zip[at] ^ 0x10)).then(
      (bytes) => bytes.equals(data),
      ({ code }) => code === "invalid",
    );
    expect(read, `byte ${at}`).toBe(true);
  }
});

test("Uniform and CPS say why a file has no place", () => {
  const ack = cargo({ text: RECORD_SAMPLES["uniform-ack"] });
  expect(placeUniform(ack).problem).toContain("a100_edi_7_ack.txt");
  expect(placeUniform({ ...ack, notice: true }).aside).toBe(true);
  expect(placeUniform(cargo({ text: RECORD_SAMPLES["uniform-order"].replace("771", "7/1") })).problem).toContain(
    "cannot be a file's name",
  );

  const place = (filename, text = FILES[filename]) => placeCps(cargo({ filename, text }));
  expect(["U000031R.742", "U000009H.018", "U000003A.742"].map((name) => place(name).folder)).toEqual([
    "CPSR",
    "CPSN_HSHK",
    "CPSA",
  ]);
  expect(place("u000031r.742").problem).toContain("capitals");
  expect(place("A000031R.742").problem).toContain("not whole");
  expect(place("U000001H.742", "rubbish").problem).toContain("which type of file it answers");
});

test("a stale CPS file may go after one whole working day", () => {
  const calendar = new Calendar(DEFAULT_CPS_SETTINGS);
  const [monday, friday, beforeEaster] = ["2026-03-02", "2026-03-06", "2026-04-02"].map((day) =>
    staleFrom(day, calendar),
  );
  expect([monday, friday, beforeEaster]).toEqual(["2026-03-04", "2026-03-10", "2026-04-08"]);
});
