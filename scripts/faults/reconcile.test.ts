import { expect, test } from "vitest";
import { Ledger } from "./ledger";
import { reconcile } from "./reconcile";

/** Files 1 and 2 are acknowledged, and 3 is not. Each arrival is a file's number, its entry and what else is so. */
function findings(...arrivals) {
  const ledger = new Ledger();
  const files = [true, true, false].map((acknowledged) => {
    const { sending, bytes } = ledger.issue("SHOP", "MILL", Buffer.from("filling"));
    sending.acknowledged = acknowledged;
    return bytes;
  });
  for (const [serial, entry, { at = "MILL", confirmed = true, change = (bytes) => bytes } = {}] of arrivals) {
    ledger.arrive(at, `entry ${entry}`, change(Buffer.from(files[serial - 1]))).confirmed = confirmed;
  }
  return [...reconcile(ledger)];
}

// prettier-ignore
test.each([
  ["an unacknowledged file that never comes", [[1, 1], [2, 2]]],
  ["an unacknowledged file at any place",     [[3, 3], [1, 1], [2, 2]]],
  ["a second offer of an unconfirmed pickup", [[1, 1, { confirmed: false }], [1, 1], [2, 2]]],
])("allows %s", (_, arrivals) => expect(findings(...arrivals)).toEqual([]));

// prettier-ignore
test.each([
  ["a loss",                   [[1, 1]],                                                  "File 2, from SHOP to MILL, was acknowledged and lost."],
  ["a double",                 [[1, 1], [2, 2], [2, 3]],                                  "arrived twice: as entry 2 and as entry 3"],
  ["an unacknowledged double", [[1, 1], [2, 2], [3, 3], [3, 4]],                          "arrived twice"],
  ["a changed byte",           [[1, 1], [2, 2, { change: (bytes) => bytes.fill(0, 5, 6) }]], "arrived changed"],
  ["a file cut short",         [[1, 1], [2, 2, { change: (bytes) => bytes.subarray(0, -1) }]], "arrived changed"],
  ["a stranger",               [[1, 1], [2, 2], [3, 3, { change: (bytes) => bytes.fill(0) }]], "nobody sent"],
  ["a pickup that is undone",  [[1, 1], [1, 1], [2, 2]],                                  "offered again"],
  ["a change of order",        [[2, 2], [1, 1]],                                          "overtaken by file 2"],
  ["the wrong receiver",       [[1, 1], [2, 2, { at: "DEPOT" }]],                         "went to DEPOT"],
  ["a number used twice",      [[1, 1, { confirmed: false }], [2, 1]],                    "Two files came as entry 1"],
])("finds %s", (_, arrivals, words) => expect(findings(...arrivals)).toEqual([expect.stringContaining(words)]));
