import type { Price, PriceLine } from "@/lib/formats";

/** Enough for a price, the one before it and the one to come, in several currencies. */
const PRICES_KEPT = 24;

const byStart = (a: Price, b: Price): number => (a.from ?? "").localeCompare(b.from ?? "");

/** A line whose prices each say when they apply, and in what currency. */
export function withDatedPrices({ source: _, number: __, ...line }: PriceLine, currency = "GBP"): PriceLine {
  const period = { ...(line.from && { from: line.from }), ...(line.until && { until: line.until }) };
  return { ...line, prices: line.prices.map((price) => ({ currency, ...period, ...price })) };
}

/** A change gives only what is new. An earlier price stays until the day on which an open-ended new one starts. */
export function mergeLines(earlier: PriceLine, later: PriceLine): PriceLine {
  const ends = (old: Price, next: Price): boolean =>
    old.currency === next.currency &&
    (next.until ? byStart(old, next) === 0 && old.until === next.until : byStart(old, next) >= 0);
  const kept = earlier.prices.filter((old) => !later.prices.some((next) => ends(old, next)));
  const { availableOn: _, newSupplier: __, ...lasting } = earlier;
  return {
    ...(later.availability ? lasting : earlier),
    ...later,
    product: { ...earlier.product, ...later.product },
    prices: [...kept, ...later.prices].sort(byStart).slice(-PRICES_KEPT),
  };
}

/** The price on a day, in this currency if there is one, and the next change to it. */
export function pricesOn(prices: Price[], day: string, currency = "GBP"): { price?: Price; next?: Price } {
  const own = prices.filter((price) => price.currency === currency);
  const sorted = (own.length > 0 ? own : prices).toSorted(byStart);
  return {
    price: sorted.findLast(({ from = day, until = day }) => from <= day && day <= until),
    next: sorted.find(({ from = day }) => from > day),
  };
}
