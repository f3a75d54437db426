/** An exact number such as `-12.5`. These functions give it with no spare zeros, so equal numbers are equal strings. */
export type Decimal = string;

const DECIMAL = /^-?(\d+(\.\d*)?|\.\d+)$/;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

function parse(value: Decimal): [units: bigint, places: number] {
  if (!isDecimal(value)) throw new Error(`"${value}" is not a number.`);
  const point = value.indexOf(".");
  if (point < 0) return [BigInt(value), 0];
  return [BigInt(value.slice(0, point) + value.slice(point + 1)), value.length - point - 1];
}

const POWERS = Array.from({ length: 16 }, (_, places) => 10n ** BigInt(places));
const power = (places: number): bigint => POWERS[places] ?? 10n ** BigInt(places);
const magnitude = (units: bigint): bigint => (units < 0n ? -units : units);

/** `12029` with two places is `120.29`. */
export function fromUnits(units: bigint, places: number): Decimal {
  const digits = String(magnitude(units)).padStart(places + 1, "0");
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end--;
  return (units < 0n ? "-" : "") + digits.slice(0, point) + (end > point ? `.${digits.slice(point, end)}` : "");
}

/** Halves go away from zero. */
function quotient(top: bigint, bottom: bigint): bigint {
  const rounded = (magnitude(top) * 2n + magnitude(bottom)) / (magnitude(bottom) * 2n);
  return top < 0n !== bottom < 0n ? -rounded : rounded;
}

export function toUnits(value: Decimal, places: number): bigint {
  const [units, has] = parse(value);
  return has <= places ? units * power(places - has) : quotient(units, power(has - places));
}

export const normalise = (value: Decimal): Decimal => fromUnits(...parse(value));
export const round = (value: Decimal, places: number): Decimal => fromUnits(toUnits(value, places), places);
export const negate = (value: Decimal): Decimal => multiply(value, "-1");
export const subtract = (a: Decimal, b: Decimal | undefined): Decimal => combine(a, b ?? "0", -1n);
export const add = (a: Decimal, b: Decimal = "0"): Decimal => combine(a, b, 1n);
export const percentOf = (value: Decimal, percent: Decimal): Decimal => multiply(multiply(value, percent), "0.01");
export const sum = (values: readonly (Decimal | undefined)[]): Decimal => values.reduce<Decimal>(add, "0");

function combine(a: Decimal, b: Decimal, sign: bigint): Decimal {
  const [x, p] = parse(a);
  const [y, q] = parse(b);
  return p > q ? fromUnits(x + sign * y * power(p - q), p) : fromUnits(x * power(q - p) + sign * y, q);
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  const [x, p] = parse(a);
  const [y, q] = parse(b);
  return fromUnits(x * y, p + q);
}

export function divide(a: Decimal, b: Decimal, places: number): Decimal {
  const [x, p] = parse(a);
  const [y, q] = parse(b);
  return fromUnits(quotient(x * power(q + places), y * power(p)), places);
}

export function compare(a: Decimal, b: Decimal): -1 | 0 | 1 {
  const difference = subtract(a, b);
  return difference === "0" ? 0 : difference.startsWith("-") ? -1 : 1;
}

/** They differ by less than `margin`. */
export function near(a: Decimal, b: Decimal, margin: Decimal): boolean {
  return compare(subtract(a, b).replace("-", ""), margin) < 0;
}

/** With at least two places: `7.50`, `8.0197`. */
export function showAmount(value: Decimal): string {
  const [whole, fraction = ""] = normalise(value).split(".");
  return `${whole}.${fraction.padEnd(2, "0")}`;
}

const SIGNS = new Map([
  ["GBP", "£"],
  ["EUR", "€"],
  ["USD", "$"],
]);

export function showMoney(value: Decimal, currency = ""): string {
  const sign = SIGNS.get(currency);
  return sign ? showAmount(value).replace(/^-?/, (minus) => minus + sign) : `${showAmount(value)} ${currency}`.trim();
}
