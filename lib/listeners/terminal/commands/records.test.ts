import { expect, test } from "vitest";
import { collect } from "@/lib/mail/store/read-content";
import { Records } from "./records";

async function stored(rules, blocks) {
  const records = new Records(rules);
  const bytes = records.shape(records.unpad(blocks.map((block) => Buffer.from(block, "latin1"))));
  return [(await collect(bytes)).toString("latin1"), records.sent?.recordLength];
}

test.each([
  ["Ctrl-Z padding goes", {}, ["AB\x1a\x1a"], "AB"],
  ["only the last block is padded", {}, ["A\x1a", "\x1a\x1a"], "A\x1a"],
  ["NUL padding goes from text", {}, ["AB", "C\0\0"], "ABC"],
  ["NULs stay in a file that has others", {}, ["A\0", "C\0\0"], "A\0C\0\0"],
  ["NULs before Ctrl-Z are data", {}, ["A\0\0\x1a"], "A\0\0"],
  ["a binary file loses nothing", { binary: true }, ["A\x1a\x1a"], "A\x1a\x1a"],
  ["a binary file ends with its last record", { binary: true, length: 2 }, ["AB\x1a", "C\x1a\x1a\x1a\x1a"], "AB\x1aC"],
  ["the sender's padding fills the last record", { length: 3 }, ["ABCD\0\0\0\0"], "ABCD\0\0"],
  ["PADxx replaces it", { length: 3, padByte: 0x20 }, ["ABCD\x1a\x1a\x1a\x1a"], "ABCD  "],
  ["line ends are data in fixed records", { length: 3 }, ["A\r\nB"], "A\r\nB  "],
])("%s", async (_, rules, blocks, expected) => {
  expect((await stored(rules, blocks))[0]).toBe(expected);
});

test("/REFERENCE=EDI finds the longest line", async () => {
  expect(await stored({ fromLines: true }, ["AB\r", "\nC\xe9DE\nF\x1a"])).toEqual(["AB\r\nC\xe9DE\nF", 4]);
  await expect(stored({ fromLines: true }, ["x".repeat(32_761)])).rejects.toThrow("longer than the longest record");
});
