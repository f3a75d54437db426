import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readSheet, type Sheet, type SheetOptions } from ".";
import { workbook, type TestCell } from "./testing/workbook";

type Key = "code" | "label";
const columns = { code: { title: "Error code", aliases: ["No"], required: true }, label: { title: "Label" } };
const read = (input: Uint8Array | string, options: Partial<SheetOptions<Key>> = {}): Promise<Sheet<Key>> =>
  readSheet(input, { columns, ...options });
const rowsOf = (sheet: Sheet<Key>): unknown[] => sheet.rows.map(({ row, cells }) => [row, cells.code, cells.label]);

const CSV = 'Error code,Label\r\n007,"Café – shut, or gone"\r\n8,\r\n';
const ROWS = [
  [2, "007", "Café – shut, or gone"],
  [3, "8", ""],
];

describe("text", () => {
  it.each<[string, Uint8Array | string]>([
    ["UTF-8", Buffer.from(CSV)],
    ["a byte-order mark", Buffer.from(`\ufeff${CSV}`)],
    ["UTF-16", Buffer.from(`\ufeff${CSV}`, "utf16le")],
    ["UTF-16, big end first and unmarked", Buffer.from(CSV, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(CSV.replace("–", "\x96"), "latin1")],
    ["old Mac line endings and Ctrl-Z", Buffer.from(`${CSV.replaceAll("\n", "")}\x1a`)],
    ["doubled CRs", CSV.replaceAll("\r", "\r\r")],
    ["semicolons", "Error code;Label\n007;Café – shut, or gone\n8;\n;\n;\n"],
    ["pipes", "Error code|Label\n007|Café – shut, or gone\n8"],
    ["pasted tabs with an empty first column", "\tLabel\tNo\n\tCafé – shut, or gone\t007\n\t\t8\n"],
    ["a sep= line", "sep=:\nError code:Label\n007:Café – shut, or gone\n8:"],
    ["loose titles and spaces", ' ERROR_CODE * , label (optional)\n="007" , "Café\u00a0– shut, or gone" \n\'8,'],
  ])("is read the same with %s", async (_, input) => {
    const sheet = await read(input);
    expect(rowsOf(sheet)).toEqual(ROWS);
    expect(sheet.findings.filter(({ code }) => code !== "sheet.encoding")).toEqual([]);
  });

  it("numbers rows as a spreadsheet does, and places them by line and byte", async () => {
    const text = 'Codes, née "old"; see Label\n\nNo,Label\n1,"two\r\nlines"\n,\nNo,Label\n2,b\n';
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")]) {
      const sheet = await read(bytes);
      const offset = bytes.indexOf("2,b", 0, bytes[0] === 0xff ? "utf16le" : "utf8");
      expect(rowsOf(sheet)).toEqual([
        [4, "1", "two\nlines"],
        [7, "2", "b"],
      ]);
      expect(sheet.rows[1]).toMatchObject({ line: 8, offset });
    }
  });

  it("warns when it has had to guess the encoding", async () => {
    expect((await read(Buffer.from("No,Label\n1,\xb3", "latin1"))).findings).toMatchObject([{ severity: "warning" }]);
  });

  it("takes an encoding when told one", async () => {
    expect(rowsOf(await read(Buffer.from("No,Label\n1,\xb3", "latin1"), { encoding: "iso-8859-2" }))).toEqual([
      [2, "1", "ł"],
    ]);
  });

  it("warns of a column that it leaves out, and faults a row that overflows", async () => {
    const sheet = await read("No,Lable\n1,a\n2,b,c\n");
    expect(sheet.findings).toMatchObject([{ severity: "warning", message: expect.stringContaining('B ("Lable")') }]);
    expect(sheet.rows.map(({ findings }) => findings[0]?.code)).toEqual([undefined, "sheet.extra-cells"]);
  });

  it.each<[Uint8Array | string, string, Partial<SheetOptions<Key>>?]>([
    ["\n \n", "nothing in the table"],
    ["1,a\n", "No header was found"],
    ["Label\na\n", 'no "Error code" column'],
    ["No,Error code\n1,2\n", "could both be Error code"],
    ['No,Label\n1,a\n2,"b\n3,c\n', "Row 3 has a quotation mark that is never closed"],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), "old XLS workbook"],
    [Buffer.from("%PDF-1.7\n\0\x01 and so on"), "not a table"],
    [CSV, "larger than", { limits: { bytes: 10 } }],
    [CSV, "more than 1 rows", { limits: { rows: 1 } }],
    [CSV, "more than 1 columns", { limits: { columns: 1 } }],
    [`No\n${"1\n".repeat(300_000)}`, "more than 100,000 rows"],
    [",".repeat(70_000) + "x", "longer than 65,536"],
  ])("is refused: case %#", async (input, message, options) => {
    expect(await read(input, options)).toMatchObject({
      rows: [],
      findings: [{ severity: "error", message: expect.stringContaining(message) }],
    });
  });

  it("gives back any quoted cell, under any separator", async () => {
    const cell = fc.stringMatching(/^[a-z]([a-z,;|\t"\n é]*[a-z])?$/);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(cell, cell)),
        fc.constantFrom(",", ";", "\t", "|"),
        async (rows, separator) => {
          const lines = [["No", "Label"], ...rows].map((row) =>
            row.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator),
          );
          expect(rowsOf(await read(lines.join("\r\n")))).toEqual(rows.map((row, at) => [at + 2, ...row]));
        },
      ),
      { seed: 4 },
    );
  });
});

describe("a workbook", () => {
  it.each([false, true])("is read from the sheet that has the columns (ZIP64: %s)", async (zip64) => {
    const codes: TestCell[][] = [["Codes"], [], [null, "No", "Label"], [null, 0.1 + 0.2, { date: 46_507 }]];
    codes[6] = [null, "007", { error: "#N/A" }];
    const sheet = await read(await workbook({ Notes: [["Read me"]], Codes: codes }, { zip64 }));
    expect(rowsOf(sheet)).toEqual([
      [4, "0.3", "2027-04-30"],
      [7, "007", "#N/A"],
    ]);
    expect(sheet).toMatchObject({ source: { worksheet: "Codes" }, findings: [] });
  });

  it("warns of a second sheet with the same columns, and reads it when asked", async () => {
    const bytes = await workbook({ May: [["No"], [1]], June: [["No"], [2]] });
    expect((await read(bytes)).findings).toMatchObject([{ message: expect.stringContaining('"June"') }]);
    expect(rowsOf(await read(bytes, { worksheet: "June" }))).toEqual([[2, "2", ""]]);
    expect((await read(bytes, { worksheet: "July" })).findings).toMatchObject([{ severity: "error" }]);
  });

  it("is refused if it unpacks past the limit, whatever size it claims", async () => {
    const bytes = Buffer.from(await workbook({ Codes: [["No"], ["x".repeat(500_000)]] }));
    const limits = { unpackedBytes: 100_000 };
    expect((await read(bytes, { limits })).findings).toMatchObject([{ code: "sheet.limit" }]);
    bytes.writeUInt32LE(1000, bytes.lastIndexOf("PK\x01\x02") + 24);
    expect((await read(bytes, { limits })).findings).toMatchObject([{ code: "sheet.unreadable" }]);
  });

  it("is refused for one far-off cell", async () => {
    const rows: TestCell[][] = [["No"]];
    rows[1_000_000] = [1];
    expect((await read(await workbook({ Codes: rows }))).findings).toMatchObject([{ code: "sheet.limit" }]);
  });

  it("is read rightly or refused when a byte of it is damaged", async () => {
    const sound = await workbook({
      Codes: [
        ["No", "Label"],
        [1, "one"],
      ],
    });
    await fc.assert(
      fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (at, byte) => {
        const sheet = await read(sound.with(at, byte));
        if (sheet.findings[0]?.severity !== "error") expect(rowsOf(sheet)).toEqual([[2, "1", "one"]]);
      }),
      { seed: 5, numRuns: 200 },
    );
  });
});
