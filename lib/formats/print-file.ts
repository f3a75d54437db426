/** Each line is the texts that were struck on it: none if it is blank, and several where it was overprinted. */
export type PrintPage = string[][];

/** A page of continuous stationery: eleven inches, at six lines to the inch. */
export const PAGE_LINES = 66;

/** ASA carriage control: how far the paper moves before a record is printed. "1" starts a page. */
const ADVANCE: Record<string, number> = { "": 1, " ": 1, "0": 2, "-": 3, "+": 0 };

/** Skips to a channel of the printer's forms tape. The tape is not in the file, so each moves one line. */
const CHANNEL = /[2-9ABC]/;

/** The lengths that print records have when a mainframe sends them with no line ends. */
const RECORD_LENGTHS = [133, 121, 132, 81];

function hasControls(records: string[]): boolean {
  const controls = records.map((record) => record.charAt(0));
  const others = controls.filter((control) => control !== "1" && !(control in ADVANCE));
  const plausible = others.every((control) => CHANNEL.test(control)) && others.length <= controls.length / 10;
  return plausible && controls.includes("1") && controls.includes(" ");
}

function recordsOf(whole: string): string[] {
  // eslint-disable-next-line no-control-regex
  const text = whole.replace(/\r{0,2}\n?\x1a?$/, "");
  if (/[\r\n]/.test(text)) return text.split(/\r\r\n|\r\n|\r|\n/);
  const cuts = RECORD_LENGTHS.map((length) => text.match(new RegExp(`.{1,${length}}`, "gsu")) ?? []);
  return cuts.find(hasControls) ?? [text];
}

/** From the start of a file's text: every record starts with a carriage control, and one starts a page. */
export function isPrintFile(head: string): boolean {
  return hasControls(recordsOf(head));
}

/** Lays records out as a printer would. A record with an unknown control is printed whole, so nothing is lost. */
export function readPrintFile(text: string, maxPages = Infinity): PrintPage[] {
  const pages: PrintPage[] = [];
  let page: PrintPage | undefined;
  for (const record of recordsOf(text)) {
    const control = record.charAt(0);
    const known = control === "1" || control in ADVANCE || CHANNEL.test(control);
    let advance = ADVANCE[control] ?? 1;
    if (!page || control === "1" || page.length + advance > PAGE_LINES) {
      if (pages.length === maxPages) break;
      advance = page ? 1 : Math.max(advance, 1);
      pages.push((page = []));
    }
    for (let line = 0; line < advance; line++) page.push([]);
    const struck = (known ? record.slice(1) : record).trimEnd();
    if (struck !== "") page.at(-1)!.push(struck);
  }
  return pages;
}

/** Records with ASA carriage control, each ended by CR LF. */
export function writePrintFile(pages: PrintPage[]): string {
  const records = pages.flatMap((page) =>
    page.flatMap(([first = "", ...over], line) => [
      `${line === 0 ? "1" : " "}${first}`,
      ...over.map((text) => `+${text}`),
    ]),
  );
  return records.map((record) => `${record}\r\n`).join("");
}
