import fc from "fast-check";
import { writeInterchange, type EdiFormat, type InterchangeToWrite } from "../index";
import { encode, ENCODINGS, SAMPLES, wrap } from "./fixtures";

export const SEEDED = { seed: 20260302, numRuns: 200 };

const textOf = (characters: string, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength });

function interchangeIn(format: EdiFormat): fc.Arbitrary<InterchangeToWrite> {
  const separators = format === "x12" ? "" : "*~>";
  const value = textOf(`ISAUNBTX01 '+:?=é£…😀${separators}`, 12);
  const element = fc.oneof(value, fc.array(value, { minLength: 1, maxLength: 3 }));
  const segment = fc
    .tuple(fc.constantFrom("FTX", "N1", "OLD"), fc.array(element, { minLength: 1, maxLength: 4 }))
    .map(([tag, elements]) => [tag, ...elements] as const);
  const party = fc.record({ id: textOf("ABCXYZ019'+:?", 12) });
  return fc.record({
    format: fc.constant(format),
    sender: party,
    receiver: party,
    control: fc.integer({ min: 100_000_000, max: 999_999_999 }).map(String),
    date: fc.constant(new Date("2026-03-02T09:15:00Z")),
    test: fc.boolean(),
    lineEnd: fc.constantFrom("", "\n", "\r\n", "\r"),
    messages: fc.array(
      fc.record({
        type: fc.constantFrom("ORDERS", "850", "810"),
        segments: fc.array(segment, { size: "+1", maxLength: 25 }),
      }),
      { maxLength: 4 },
    ),
  });
}

export const interchange = fc.oneof(interchangeIn("tradacoms"), interchangeIn("edifact"), interchangeIn("x12"));

const FRAGMENTS = [
  ...["'", "~", "?", "??", "+", "*", ":", "\n", "\r\n", "\0", "\x1a", " ", "\ufeff", "…", "\ud800", "x"],
  ...["ISA*00*", "UNA", "UNB+UNOA:1+", "STX=ANA:1+", "~BIN*9*", "~BDS*X*400*", "'UNZ+1'", "'MHD=1'", "~GE~"],
  ...Object.values(SAMPLES),
];

const oddSamples = fc.constantFrom(
  ...Object.values(SAMPLES),
  SAMPLES.x12.replaceAll("~", "…"),
  SAMPLES.x12.replaceAll("~\n", "\r\n"),
  SAMPLES.x12.replace("MSG*NOTE", "BIN*6*~\n*~é"),
  SAMPLES.edifact.replaceAll("'", ""),
  `UNA:+.§ '${SAMPLES.edifact.replace("NOTE", "§'§§")}`,
);

/** Several interchanges, perhaps wrapped, re-encoded and damaged. Most are longer than the reader's lookahead. */
export const roughFile: fc.Arbitrary<Uint8Array> = fc
  .record({
    texts: fc.array(fc.oneof(interchange.map(writeInterchange), oddSamples), { minLength: 2, maxLength: 8 }),
    width: fc.option(fc.integer({ min: 1, max: 90 }), { freq: 2 }),
    edits: fc.array(fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom(...FRAGMENTS)), { maxLength: 8 }),
    encoding: fc.constantFrom("utf-8", "utf-8", "windows-1252", ...ENCODINGS),
    noise: fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
  })
  .map(({ texts, width, edits, encoding, noise }) => {
    let text = width ? wrap(texts.join(""), width) : texts.join("");
    for (const [place, removed, added] of edits) {
      const at = place % text.length;
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    const bytes = encode(text, encoding);
    for (const [place, byte] of noise) bytes[place % bytes.length] = byte;
    return bytes;
  });

export const chunkSizes = fc.array(fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 300 })), {
  minLength: 1,
  maxLength: 5,
});
