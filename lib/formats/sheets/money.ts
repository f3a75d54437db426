import { ambiguous, bad, good, quote, type Reading } from "../records";
import { withoutExponent } from "./cell";

export type DecimalMark = "." | ",";

export interface MoneyOptions {
  /** Settles 1,250, whatever the rest of the column suggests. */
  decimalMark?: DecimalMark;
}

// Eleven digits of pounds keep a sum of hundreds of such amounts exact.
const AMOUNT = {
  ".": /^(\d{0,11}|[1-9]\d{0,2}(?:[, ']\d{3}){1,3})(?:\.(\d+))?$/,
  ",": /^(\d{0,11}|[1-9]\d{0,2}(?:[. ']\d{3}){1,3})(?:,(\d+))?$/,
} as const;

function unsigned(typed: string): { digits: string; negative: boolean } {
  const text = typed.normalize("NFKC").replace(/£|GBP/i, "").replace(/[−–]/, "-").replace(/’/g, "'").trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(text);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]!) : text.replace(/^\+/, "");
  return { digits: withoutExponent(digits.trim(), 2), negative: negative !== null };
}

function partsOf(digits: string, mark: DecimalMark): { pounds: number; fraction: string } | undefined {
  const match = digits === "" ? null : AMOUNT[mark].exec(digits);
  return match ? { pounds: Number(match[1]!.replace(/\D/g, "")), fraction: match[2] ?? "" } : undefined;
}

/** An amount of sterling as whole pence. It is never rounded, except for the noise of binary fractions. */
export function readMoney(typed: string, { decimalMark }: MoneyOptions = {}): Reading<number> {
  const { digits, negative } = unsigned(typed);
  const [point, comma] = [partsOf(digits, "."), partsOf(digits, ",")];
  if (!decimalMark && point && comma && point.pounds !== comma.pounds) {
    return ambiguous(
      `In ${quote(typed)}, the mark could divide thousands or start the pence. Write two decimal places.`,
    );
  }
  const parts = decimalMark ? partsOf(digits, decimalMark) : (point ?? comma);
  if (!parts) return bad(`${quote(typed)} is not an amount in pounds, such as 4${decimalMark ?? "."}50.`);

  const beyondPence = parts.fraction.slice(2);
  const roundsUp = /^9{8}/.test(beyondPence);
  if (!roundsUp && !/^(0*$|0{8})/.test(beyondPence)) return bad(`${quote(typed)} has a fraction of a penny.`);
  const pence = parts.pounds * 100 + Number(parts.fraction.slice(0, 2).padEnd(2, "0")) + Number(roundsUp);
  return good(negative && pence > 0 ? -pence : pence);
}

/** A reader for the cells of one column, which takes the decimal mark from all of them. */
export function moneyColumnReader(
  column: readonly string[],
  options: MoneyOptions = {},
): (text: string) => Reading<number> {
  const proved = new Set<DecimalMark>();
  for (const text of new Set(column)) {
    const { digits } = unsigned(text);
    const marks = ([".", ","] as const).filter((mark) => partsOf(digits, mark));
    if (marks.length === 1) proved.add(marks[0]!);
  }
  const decimalMark = options.decimalMark ?? (proved.size === 1 ? [...proved][0] : undefined);
  return (text) => readMoney(text, { decimalMark });
}

/** Whole pence as a plain decimal: 990 is "9.90". */
export function penceToDecimal(pence: number): string {
  if (!Number.isSafeInteger(pence)) throw new RangeError(`${pence} is not a whole number of pence.`);
  const digits = String(Math.abs(pence)).padStart(3, "0");
  return `${pence < 0 ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}
