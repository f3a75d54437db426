import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { charsetNamed, CHARSETS, convertStream, decodeText, EBCDIC_PAGES, scanFile } from "@/lib/formats";
import { SAMPLES } from "@/lib/formats/testing/fixtures";
import { RECORD_SAMPLES } from "@/lib/formats/testing/record-samples";

/** `-c` drops what the target lacks. */
function iconv(from: string, to: string, input: string | Uint8Array, ...flags: string[]): Buffer {
  const { stdout, error } = spawnSync("iconv", [...flags, "-f", from, "-t", to], { input });
  if (error) throw new Error(`These tests need glibc's iconv: ${error.message}`);
  return stdout;
}

async function convert(from: string, to: string, input: Uint8Array): Promise<Buffer> {
  const pieces = [];
  for await (const piece of convertStream([input], { from: charsetNamed(from), to: charsetNamed(to) }))
    pieces.push(piece);
  return Buffer.concat(pieces);
}

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, n) => first + n);
const repertoire = (name: string) =>
  String.fromCodePoint(
    ...[...range(0, 0xfefe), ...range(0xff00, 0xfffc), 0x1f600].filter((point) => charsetNamed(name).encode(point)),
  );

describe.each(Object.keys(EBCDIC_PAGES))("%s", (page) => {
  it("reads every byte, and every pair, as iconv does", () => {
    const shifts = page === "ibm939";
    const singles = range(0, 255).filter((byte) => !shifts || (byte !== 0x0e && byte !== 0x0f));
    const pairs = shifts
      ? range(0x40, 0xfe).flatMap((lead) => range(0x40, 0xfe).flatMap((trail) => [0x0e, lead, trail, 0x0f]))
      : [];
    const bytes = Uint8Array.from([...singles, ...pairs]);
    const ours = charsetNamed(page).decoder().push(bytes).replaceAll("\ufffd", "");
    expect(ours.length).toBeGreaterThan(shifts ? 11_000 : 255);
    expect(ours).toBe(iconv(page, "utf-8", bytes, "-c").toString());
  });
});

const DIFFERENCES = {
  // Windows keeps these five unassigned bytes as controls, and iconv refuses them.
  "windows-1252": "\x81\x8d\x8f\x90\x9d",
  // iconv writes these as the yen sign and the overline, and so does not read back what it wrote.
  ibm939: "\\~",
};

it("writes the backslash and tilde of 939 so that iconv reads them back", async () => {
  expect(String(iconv("ibm939", "utf-8", await convert("utf-8", "ibm939", Buffer.from("\\~"))))).toBe("\\~");
});

it.each(Object.keys(CHARSETS))("writes every character of %s as iconv does", async (name) => {
  const text = [...repertoire(name)].filter((character) => !DIFFERENCES[name]?.includes(character)).join("");
  const mark = name.startsWith("utf-16") ? "\ufeff" : "";
  expect(text.length).toBeGreaterThan(127);
  const ours = await convert("utf-8", name, Buffer.from(text));
  expect(ours.toString("hex")).toBe(iconv("utf-8", name, mark + text).toString("hex"));
});

it("reads iconv's UTF-7", () => {
  const text = `${repertoire("windows-1252")} 1+1 日本語-😀.`;
  expect(decodeText(iconv("utf-8", "utf-7", text), "utf-7")).toBe(text);
});

it.each(["utf-7", "utf-16le", "utf-16be", "ibm037", "ibm1047", "ibm1140"])(
  "recognises each format saved by iconv as %s",
  (name) => {
    for (const [format, text] of Object.entries({ ...SAMPLES, ...RECORD_SAMPLES })) {
      const { findings, ...outline } = scanFile(iconv("utf-8", name, text));
      expect([outline.format, findings.filter(({ severity }) => severity === "error")]).toEqual([format, []]);
    }
  },
);

it("takes Japanese in code page 939 for EBCDIC text, and says that the page is in doubt", () => {
  const bytes = iconv("utf-8", "ibm939", "ORDER 7710 FOR 東京都の書店、日本語の注文書です\nQTY 12\n");
  expect(scanFile(bytes)).toMatchObject({ format: "text", findings: [{ message: expect.stringContaining("939") }] });
});
