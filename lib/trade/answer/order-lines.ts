import type { LineBase, OrderLine, Product, TradeParty } from "@/lib/formats";
import { Refusal, refuseField } from "@/lib/platform/errors";
import type { LoadedOrder } from "../orders/get-order";
import type { FollowedLine } from "../orders/model";
import type { Route } from "./route";
import type { NewLine } from "./schemas";

/** Finds an order's lines by their ids. `path` is the field to blame. */
export function lineFinder({ lines }: LoadedOrder): (id: string, path: string) => FollowedLine {
  const byId = new Map(lines.map((line) => [line.id, line]));
  return (id, path) => {
    const line = byId.get(id);
    if (!line) throw refuseField("invalid", path, `The order has no line with the id ${id}.`);
    return line;
  };
}

/** What another document repeats of an order line. */
export function goodsOf({ product, unit, packSize }: FollowedLine): LineBase {
  return { product, unit, packSize };
}

/** One delivery or invoice goes to one place. */
export function locationOfAll(lines: FollowedLine[], what: string): string {
  const [first] = lines;
  if (!first) throw new Refusal("invalid", "Give a quantity for at least one line.");
  const other = lines.find(({ location }) => location !== first.location);
  if (other)
    throw new Refusal("invalid", `These lines go to ${first.location} and ${other.location}. Send ${what} for each.`);
  return first.location;
}

/** X12 needs two characters for a store's number, where Uniform allows one. */
export function siteOf({ sites }: LoadedOrder, location: string, { format }: Route): TradeParty | undefined {
  const site = sites.get(location);
  return format === "x12" && /^\d$/.test(site?.code ?? "") ? { ...site, code: `0${site!.code}` } : site;
}

function productOf({ product, description }: NewLine, { profile }: Route): Product {
  // M&S orders by its own codes.
  if (profile?.id === "ms") return { buyerCode: product, description };
  const digits = product.replace(/[ -]/g, "");
  return /^(\d{8}|\d{12,14})$/.test(digits) ? { gtin: digits, description } : { supplierCode: product, description };
}

/** `number` counts the order's lines from 1. It is also the reference, for a partner who expects one. */
export function newLine(given: NewLine, number: number, route: Route): OrderLine {
  const { quantity, unitPrice, retailPrice, packSize } = given;
  const referred = route.profile?.conventions.lineReference?.code === "043";
  return {
    number: String(number),
    reference: referred ? String(number).padStart(5, "0") : undefined,
    product: productOf(given, route),
    ...{ quantity, unitPrice, retailPrice, packSize: packSize?.toString() },
  };
}
