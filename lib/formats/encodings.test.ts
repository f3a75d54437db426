import { describe, expect, it } from "vitest";
import { decodeText } from "./index";
import {
  codes,
  EDIFACT,
  elementsOf,
  encode,
  ENCODINGS,
  SAMPLES,
  scan,
  segmentsOf,
  valuesOf,
  X12,
} from "./testing/fixtures";

/** `note` is given in Latin-1, so that each character is the byte meant. */
const labelled = (label: string, note: string): Buffer =>
  Buffer.from(EDIFACT.replace("UNOA", label).replace("NOTE", note), "latin1");

describe("character sets", () => {
  const forms = [...ENCODINGS.map((name) => [name, ""]), ...ENCODINGS.slice(0, 3).map((name) => [name, "\ufeff"])];

  it.each(forms)("reads %s %j, with offsets in the original bytes", (encoding, mark) => {
    for (const sample of Object.values(SAMPLES)) {
      const text = sample.replace(/NOTE|CORNER/, "CAFÉ £5").replace("UNOA", "UNOY");
      const bytes = encode(mark + text, encoding);
      const findings = encoding === "ibm037" ? [{ code: "encoding.code-page" }] : [];
      expect(scan(bytes)).toMatchObject({ encoding, findings, interchanges: [{ encoding, end: bytes.length }] });
      expect(valuesOf(bytes)).toEqual(valuesOf(text));
      const cut = ({ start, end }: { start: number; end: number }) => decodeText(bytes.subarray(start, end), encoding);
      expect(segmentsOf(bytes).map(cut)).toEqual(text.trimEnd().split("\n"));
      expect(scan(bytes).interchanges[0]!.secrets.map(cut)).toContain("OPENSESAME");
    }
  });

  it.each([
    ["UNOC", "Z\xfcrich", "Zürich", "iso-8859-1", []],
    ["UNOD", "SP\xd3\xa3KA", "SPÓŁKA", "iso-8859-2", []],
    ["UNOE", "\xbc\xd8\xe0", "Мир", "iso-8859-5", []],
    ["UNOY", "Z\xc3\xbcrich", "Zürich", "utf-8", []],
    ["UNOY", "Z\xc3\r\n\xbcrich", "Zürich", "utf-8", []],
    ["UNOA", "Z\xc3\xbcrich", "Zürich", "utf-8", ["encoding.mismatch"]],
    ["UNOC", "Z\xc3\xbcrich", "Zürich", "utf-8", ["encoding.mismatch"]],
    ["UNOA", "\x805", "€5", "windows-1252", ["encoding.mismatch"]],
    ["UNOY", "Z\xfcrich", "Zürich", "windows-1252", ["encoding.mismatch"]],
  ])("under %s reads %j as %s", (label, note, value, encoding, findings) => {
    const bytes = labelled(label, note);
    expect(elementsOf(bytes, "FTX")![3]).toEqual([value]);
    expect(scan(bytes).encoding).toBe(encoding);
    expect(codes(bytes)).toEqual(findings);
  });

  it("lets each interchange have its own, and gives the file the first that shows", () => {
    const outline = scan(Buffer.concat([encode(X12), labelled("UNOD", "\xa3"), labelled("UNOE", "\xbc")]));
    expect(outline.interchanges.map((read) => read.encoding)).toEqual(["utf-8", "iso-8859-2", "iso-8859-5"]);
    expect(outline.encoding).toBe("iso-8859-2");
  });

  it("warns of two in one interchange", () => {
    expect(codes(Buffer.from(X12.replace("GS*PO", "GS*\xc3\xa9").replace("NOTE", "\xe9"), "latin1"))).toEqual([
      "encoding.mixed",
    ]);
  });
});

describe("decodeText", () => {
  it.each([
    ["ibm037", "e2e3e77ec1d5c17af14e7d15", "STX=ANA:1+'\n"],
    ["windows-1252", "80939fe9", "€“Ÿé"],
    ["utf-16be", "feff004120", "A\ufffd"],
    ["utf-8", "41ff42", "A\ufffdB"],
    ["binary", "41e9", "Aé"],
  ])("decodes %s leniently", (encoding, hex, text) => {
    expect(decodeText(Buffer.from(hex, "hex"), encoding)).toBe(text);
  });
});

describe("files that are not EDI", () => {
  it.each([
    "",
    "ISA is the first segment of an X12 file, and UNB+ starts an EDIFACT one.\n",
    "UNB+UNOA:1 is how it starts. STX=ANA comes first in the other.\n",
    "Their header was\nUNB+UNOA:3+FERNHILL+QUAYSIDE+260302:0915+E77'\nwhich looks right.\n",
    "ISA,rate,term\nCash,4.1,12\n",
    "UNA1234 LISA\n",
  ])("calls %j text", (text) => {
    expect(scan(text)).toMatchObject({ format: "text", interchanges: [], findings: [], bookmarks: [] });
  });

  it.each([...ENCODINGS, "windows-1252"])("finds the encoding of text in %s", (encoding) => {
    expect(scan(encode(`${"Stock list\n".repeat(2000)}Café`, encoding))).toMatchObject({ format: "text", encoding });
  });

  it("calls an archive binary, even with EDI stored inside", () => {
    expect(scan(`PK\x03\x04\x0a\0\0\0order.edi${EDIFACT}`)).toMatchObject({ format: "binary", interchanges: [] });
    expect(scan(Uint8Array.from({ length: 5000 }, (_, i) => (i * 167) % 256)).format).toBe("binary");
  });
});
