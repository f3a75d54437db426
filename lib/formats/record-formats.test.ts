import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { deliveryAckFileName, isPrintFile, readDeliveryAck, readPrintFile, readVda, RECORD_FILE_BYTES } from ".";
import { writeDeliveryAck, writePrintFile } from ".";
import { chunkSizes, SEEDED } from "./testing/arbitraries";
import { codes, encode, SAMPLES, scan, scanInChunks, valuesOf } from "./testing/fixtures";
import { day, orNull, phrase, recordProperties, utf7 } from "./testing/record-properties";
import { PRINT_SAMPLE, RECORD_SAMPLES, vdaFile } from "./testing/record-samples";

const ENCODINGS = ["utf-8", "windows-1252", "utf-16le", "utf-16be", "ibm037", "utf-7"];
const save = (text: string, encoding: string) =>
  encoding === "utf-7" ? utf7(`\ufeff${text}`) : encode(text, encoding);

function fieldsOf(bytes: Uint8Array) {
  let values;
  const { format } = scan(bytes, { onRecords: (records) => (values = records.map(({ fields }) => fields)) });
  return { format, values };
}

describe("the table of record formats", () => {
  it.each(Object.entries(RECORD_SAMPLES))("reads %s alike in every encoding and with any line end", (format, text) => {
    const expected = fieldsOf(encode(text));
    expect(expected).toMatchObject({ format, values: expect.arrayContaining([expect.any(Array)]) });
    for (const encoding of ENCODINGS) {
      for (const end of ["\r\n", "\n", "\r"])
        expect(fieldsOf(save(text.replaceAll("\r\n", end), encoding))).toEqual(expected);
    }
  });

  it("gives one outline for any chunks of any damaged file", () => {
    const texts = fc.constantFrom(...Object.values({ ...RECORD_SAMPLES, ...SAMPLES }));
    const noise = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(
        texts,
        fc.constantFrom(1, 90),
        fc.constantFrom(...ENCODINGS),
        noise,
        chunkSizes,
        (text, times, encoding, changes, sizes) => {
          const bytes = save(text.repeat(times), encoding);
          for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
          expect(scanInChunks(bytes, sizes)).toEqual(scan(bytes));
        },
      ),
      { ...SEEDED, numRuns: 100 },
    );
  });

  it("knows a damaged CPS or Uniform file by its name", () => {
    expect(scan("rubbish\r\n", { filename: "k204_edi_771_ack.txt" })).toMatchObject({ format: "uniform-ack" });
    expect(scan("rubbish\r\n", { filename: "U000123R.742" })).toMatchObject({ format: "cps" });
    expect(scan("rubbish\r\n")).toMatchObject({ format: "text", findings: [] });
  });
});

describe("encodings", () => {
  it.each(Object.values(SAMPLES))("reads EDI in UTF-7, with places in its own bytes", (sample) => {
    const text = sample.replace("NOTE", "£5 NOTE");
    const bytes = utf7(text + text);
    const { encoding, interchanges, findings } = scan(bytes);
    expect([encoding, findings]).toEqual(["utf-7", []]);
    expect(valuesOf(bytes)).toEqual(valuesOf(text + text));
    expect(interchanges.map(({ start, end }) => bytes.subarray(start, end))).toEqual([utf7(text), utf7(text)]);
    const { start, end } = interchanges[0]!.secrets.at(-1)!;
    expect(bytes.toString("latin1", start, end)).toContain("OPENSESAME");
  });

  it.each(["Tolerance +-5", "Call +44 1632 960001", "C++ and A+B", "a+AGE-b"])("does not take %j for UTF-7", (text) => {
    expect(scan(text).encoding).toBe("utf-8");
  });

  it.each([RECORD_SAMPLES["bic-returns"], "Café Fernhill"])("says that Windows-1252 is a guess", (text) => {
    expect(scan(encode(text, "windows-1252")).findings).toMatchObject([
      { code: "encoding.guessed", offset: text.indexOf("é"), message: expect.stringContaining('"é Fernhill') },
    ]);
  });

  it("warns where EBCDIC code pages disagree", () => {
    const { findings } = scan(encode(SAMPLES.edifact.replace("NOTE", "£5"), "ibm285"));
    expect(findings).toMatchObject([
      { code: "encoding.code-page", line: 3, message: expect.stringContaining('"£" in code page 285') },
    ]);
  });
});

describe("VDA", () => {
  it("takes the parties from the first record, whichever way the file goes", () => {
    const call = { sender: { id: "FERNHILL" }, receiver: { id: "QUAYSIDE" }, control: "00007", complete: true };
    for (const text of [vdaFile(), vdaFile().replace(/.{128}/g, "$&  \n"), vdaFile().replace(/ +(?=51|$)/g, "\n")]) {
      expect(scan(text)).toMatchObject({ findings: [], transmission: call });
    }
    expect(scan(vdaFile({ type: "711" })).transmission).toMatchObject({
      sender: { id: "QUAYSIDE" },
      messageTypes: ["VDA4913"],
    });
  });

  it("notices a file that is cut short, or that holds another partner's data", () => {
    expect(scan(vdaFile().slice(0, 256)).transmission?.complete).toBe(false);
    expect(scan(vdaFile() + vdaFile({ supplier: "MILL" })).refusal).toMatch(/^Record 4 starts a transmission/);
  });

  it("routes a file past the limit, and says that the rest was not checked", () => {
    const text = vdaFile({}, RECORD_FILE_BYTES / 128);
    expect(scan(text)).toMatchObject({
      findings: [{ code: "limit.records", severity: "warning" }],
      transmission: { control: "00007", complete: true, end: text.length },
    });
  });

  const five = fc.nat(99_999).map((number) => String(number).padStart(5, "0"));
  const party = phrase(9, "");
  recordProperties(
    fc.record({
      type: fc.constantFrom("511", "711", "821"),
      version: fc.constant("01"),
      customer: party,
      supplier: party,
      previousNumber: five,
      number: five,
      date: day,
    }),
    vdaFile,
    readVda,
  );
});

describe("delivery acknowledgements", () => {
  const [some, perhaps] = [phrase(20, "~"), orNull(phrase(20, "~"))];
  const optional = ["customerReference", "fileIdentifier", "salesOrderNumber", "invoiceNumber", "billTo", "shipTo"];
  recordProperties(
    fc.record({
      ...Object.fromEntries(optional.map((key) => [key, perhaps])),
      transactionType: fc.constantFrom("850", "810"),
      orderNumber: some,
      hubReference: some,
      date: day,
      time: fc.constantFrom("00:00:00.00", "23:59:59.99"),
    }),
    writeDeliveryAck,
    readDeliveryAck,
  );

  it("puts each field in its columns, and names the file by its day", () => {
    const text = RECORD_SAMPLES["delivery-ack"];
    const [header, transaction, status] = text.split("\r\n");
    expect([header, status]).toEqual(["FILE_HDR  PD   1.3       ~", "TRN_STAT  2026030209150025~"]);
    expect([transaction!.length, transaction!.indexOf("771") + 1, transaction!.indexOf("12-1") + 1]).toEqual([
      218, 14, 126,
    ]);
    expect(deliveryAckFileName("2026-03-02", 7)).toBe("PD26061007");
    expect(codes(text.replaceAll("\r\n", ""))).toEqual(["record.line-end"]);
    expect(codes(`${header}\r\n${status}\r\n`)).toEqual(["delivery-ack.missing"]);
  });
});

describe("print files", () => {
  it("obeys each carriage control, with or without line ends", () => {
    const pages = [
      [["STOCK REPORT", "_____"], [], ["Tide Tables   40"], ["Moss          12"]],
      [["PAGE TWO"], [], [], ["End"]],
    ];
    const fixed = PRINT_SAMPLE.replace(/.*\r\n/g, (line) => line.trimEnd().padEnd(133));
    for (const text of [PRINT_SAMPLE, fixed]) expect([isPrintFile(text), readPrintFile(text)]).toEqual([true, pages]);
    expect(readPrintFile(`1A\n${" B\n".repeat(70)}`).map((page) => page.length)).toEqual([66, 5]);
    expect(["1001\n0002\n", "1 First\nSecond\n", " indented\n"].filter(isPrintFile)).toEqual([]);
  });

  it("reads back any pages, and loses no letter of any text", () => {
    const pages = fc.array(fc.array(fc.array(phrase(40), { maxLength: 2 }), { minLength: 2 }), { minLength: 1 });
    const rough = fc.string({ unit: fc.constantFrom(..."xy 10-+\r\n"), size: "medium" });
    const letters = (text: string) => text.replace(/[^xy]/g, "");
    fc.assert(
      fc.property(pages, rough, (written, text) => {
        expect(readPrintFile(writePrintFile(written))).toEqual(written);
        expect(letters(readPrintFile(text).flat(2).join(""))).toBe(letters(text));
      }),
      SEEDED,
    );
  });
});
