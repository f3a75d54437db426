import { ambiguous, bad, good, isoDate, quote, type Reading } from "../records";

export type DateOrder = "day-first" | "month-first";

export interface DateOptions {
  /** Settles 03/04/2027, whatever the rest of the column suggests. */
  order?: DateOrder;
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME = /(,? |T)\d{1,2}:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)?( ?(Z|UTC|GMT|BST|[+-]\d\d(:?\d\d)?))?$/i;
const LAST_HOUR_IN_UTC = /[ T]23:[\d:.,]+ ?(Z|UTC|GMT|\+00(:?00)?)\s*$/i;
let london: Intl.DateTimeFormat | undefined;
/** Made on first use, as loading the time zones slows a command's start. */
const londonDay = (): Intl.DateTimeFormat =>
  (london ??= new Intl.DateTimeFormat("sv-SE", { timeZone: "Europe/London" }));
const NUMERIC = /^(\d{1,2}) ?([-/. ]) ?(\d{1,2}) ?\2 ?(\d{4}|\d\d)$/;

/** Excel's day numbers for 1970 to 2099. A number outside them is more likely a slip than a date. */
const SERIALS = { first: 25_569, last: 73_050 };

function datePart(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .replace(/\p{Pd}/gu, "-")
    .trim()
    .replace(WEEKDAY, "")
    .replace(TIME, "");
}

function dateOf(year: string, month: string | number, day: string): string | undefined {
  const century = year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900;
  const full = century + Number(year);
  return full >= 1900 && full < 2100 ? isoDate(full, Number(month), Number(day)) : undefined;
}

/** "3 April 2027". */
export function dateInWords(iso: string): string {
  return `${Number(iso.slice(8))} ${MONTHS[Number(iso.slice(5, 7)) - 1]} ${iso.slice(0, 4)}`;
}

function withMonthName(text: string): string | undefined {
  const parts: string[] = text.replace(/(?<=\d)(st|nd|rd|th)\b( of)?/i, "").match(/[a-z]+|\d+/gi) ?? [];
  const [name, ...others] = parts.filter((part) => /\D/.test(part));
  if (parts.length !== 3 || !name || name.length < 3 || others.length > 0) return undefined;
  const month = MONTHS.findIndex((full) => full.toLowerCase().startsWith(name.toLowerCase())) + 1;
  const [first, second] = parts.filter((part) => part !== name) as [string, string];
  const [year, day] = first.length === 4 ? [first, second] : [second, first];
  return year.length >= 2 ? dateOf(year, month, day) : undefined;
}

/** The spellings that can mean only one day. */
function plainDate(text: string): string | undefined {
  const parts = /^(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)(?:\.0+)?$/.exec(text);
  if (parts) return dateOf(parts[1]!, parts[2]!, parts[3]!);
  if (!/^\d{5}([.,]\d+)?$/.test(text)) return withMonthName(text);
  const serial = parseInt(text, 10);
  if (serial < SERIALS.first || serial > SERIALS.last) return undefined;
  return new Date((serial - SERIALS.first) * 86_400_000).toISOString().slice(0, 10);
}

function bothWays(text: string): Record<DateOrder, string | undefined> | undefined {
  const [, first, , second, year] = NUMERIC.exec(text) ?? [];
  if (!first || !second || !year) return undefined;
  return { "day-first": dateOf(year, second, first), "month-first": dateOf(year, first, second) };
}

/** The order that a column's dates prove: none if they all read both ways, and "mixed" if they disagree. */
export function dateOrderOf(column: readonly string[]): DateOrder | "mixed" | undefined {
  const proved = new Set<DateOrder>();
  for (const text of new Set(column)) {
    const ways = bothWays(datePart(text));
    if (ways?.["day-first"] && !ways["month-first"]) proved.add("day-first");
    if (ways?.["month-first"] && !ways["day-first"]) proved.add("month-first");
  }
  return proved.size > 1 ? "mixed" : [...proved][0];
}

/** One date, as `YYYY-MM-DD`. Any time of day is dropped. */
export function readDate(typed: string, { order }: DateOptions = {}): Reading<string> {
  const text = datePart(typed);
  const ways = bothWays(text);
  const [dayFirst, monthFirst] = [ways?.["day-first"], ways?.["month-first"]];
  if (!order && dayFirst && monthFirst && dayFirst !== monthFirst) {
    return ambiguous(
      `${quote(typed)} could be ${dateInWords(dayFirst)} or ${dateInWords(monthFirst)}. ` +
        "Say whether the day or the month comes first, or write the year first.",
    );
  }
  const date = !ways ? plainDate(text) : order ? ways[order] : (dayFirst ?? monthFirst);
  if (date === undefined) {
    const how = ways && order ? ` with the ${order.replace("-", " ")}` : "";
    return bad(`${quote(typed)} is not a date${how}. Write it like 2027-04-30.`);
  }
  // Systems that export in UTC write a British summer's midnight as 23:00 on the day before.
  const inLondon = LAST_HOUR_IN_UTC.test(typed) ? londonDay().format(new Date(`${date}T23:00:00Z`)) : date;
  if (inLondon !== date) {
    return bad(
      `${quote(typed)} is ${dateInWords(date)} in UTC but ${dateInWords(inLondon)} in Britain. Give the date alone.`,
    );
  }
  // These are sound guesses, but a wrong one would be costly.
  const doubtful = ways && (date !== dayFirst ? !order : !/\d{4}$/.test(text));
  return good(date, doubtful ? `${quote(typed)} is read as ${dateInWords(date)}.` : undefined);
}

/** A reader for the cells of one column, which takes the order of day and month from all of them. */
export function dateColumnReader(
  column: readonly string[],
  options: DateOptions = {},
): (text: string) => Reading<string> {
  const proved = options.order ?? dateOrderOf(column);
  const order = proved === "mixed" ? undefined : proved;
  const seen = new Map<string, Reading<string>>();
  const read = (text: string): Reading<string> => {
    const reading = readDate(text, { order });
    // One slip in a British column can pass for proof of the American order, so say what it led to.
    if (!reading.ok || options.order || order !== "month-first" || !bothWays(datePart(text))) return reading;
    return good(reading.value, `${quote(text)} is read as ${dateInWords(reading.value)}, with the month first.`);
  };
  return (text) => seen.get(text) ?? seen.set(text, read(text)).get(text)!;
}
