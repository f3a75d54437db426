import fc from "fast-check";
import { expect, it } from "vitest";
import { advance, controlNumber } from "./sequence";

const run = (numbers, window) => {
  const sequence = { highest: null, gaps: [] };
  const steps = numbers.map((number) => advance(sequence, number, window, (span) => span).kind);
  const missing = sequence.gaps.flatMap(({ first, last }) =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at),
  );
  return { steps, missing: missing.sort((a, b) => a - b) };
};

it("in any order, the gaps are exactly the numbers between the first and the highest that have not come", () => {
  const property = fc.property(fc.uniqueArray(fc.nat(60), { minLength: 1 }), (numbers) => {
    const between = Array.from({ length: Math.max(...numbers) - numbers[0] }, (_, at) => numbers[0] + at);
    expect(run(numbers, 60).missing).toEqual(between.filter((number) => !numbers.includes(number)));
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it("starts counting again after a counter wraps or one stray number", () => {
  expect(run([998, 999, 1, 2], 10)).toEqual({ steps: ["in-order", "in-order", "jump", "in-order"], missing: [] });
  expect(run([5, 9000, 6, 8], 10)).toEqual({ steps: ["in-order", "jump", "jump", "gap"], missing: [7] });
});

it("leaves a gap for a step as large as the window, and no larger", () => {
  expect([run([1, 4], 3).steps[1], run([1, 5], 3).steps[1]]).toEqual(["gap", "jump"]);
});

it("finds no sequence in references that are not numbers", () => {
  expect(["007", "P4371", "", "1e3", "1".repeat(16)].map(controlNumber)).toEqual([
    7,
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});
