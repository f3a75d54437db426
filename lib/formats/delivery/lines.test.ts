import fc from "fast-check";
import { expect, test } from "vitest";
import { inLinesOf, LineGauge, withCrLf } from ".";

async function* streamOf(pieces) {
  for (const piece of pieces) yield Buffer.from(piece);
}

async function textOf(bytes) {
  let text = "";
  for await (const piece of bytes) text += Buffer.from(piece);
  return text;
}

test("line ends are added and lines measured alike in any pieces", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.stringMatching(/^[ab\r\n]{0,6}$/)),
      fc.integer({ min: 1, max: 4 }),
      async (pieces, length) => {
        const text = pieces.join("");
        expect(await textOf(withCrLf(streamOf(pieces)))).toBe(text.replace(/\r?\n/g, "\r\n"));
        expect(await textOf(inLinesOf(length, streamOf(pieces)))).toBe(
          text.replace(new RegExp(`[^]{1,${length}}`, "g"), "$&\r\n"),
        );
        const gauge = new LineGauge(length);
        for (const piece of pieces) gauge.push(Buffer.from(piece));
        expect(gauge.tooLong ?? 0).toBe(text.split(/\r\n|\r|\n/).findIndex((line) => line.length > length) + 1);
      },
    ),
    { seed: 5, numRuns: 300 },
  ));
