import type { Product } from "@/lib/formats";
import { groupBy } from "@/lib/platform/group-by";
import { codeKey, productCode, productKeys } from "../keys";
import type { FollowedLine } from "./model";

/** A product that was ordered by its description alone can only be known by that. */
function namesOf(product: Product): string[] {
  const keys = productKeys(product);
  return keys.length > 0 ? keys : product.description ? [codeKey(product.description)] : [];
}

/** Finds the order lines that another document's line could mean. */
export class LineIndex {
  private readonly references: Map<string, FollowedLine[]>;
  private readonly products: Map<string, { line: FollowedLine }[]>;

  constructor(lines: FollowedLine[]) {
    this.references = groupBy(lines, ({ reference, number }) => codeKey(reference ?? number));
    const named = lines.flatMap((line) => namesOf(line.product).map((name) => ({ name, line })));
    this.products = groupBy(named, ({ name }) => name);
  }

  byReference(reference: string | undefined): FollowedLine[] {
    return (reference && this.references.get(codeKey(reference))) || [];
  }

  byProduct(product: Product): FollowedLine[] {
    const found = namesOf(product).map((name) => this.products.get(name));
    return found.find(Boolean)?.map(({ line }) => line) ?? [];
  }

  /** By reference first, and then by product. Of several, those for the document's location are preferred. */
  find(reference: string | undefined, product: Product, location: string): FollowedLine[] {
    const referred = this.byReference(reference);
    const found = referred.length > 0 ? referred : this.byProduct(product);
    const there = found.filter((line) => line.location === location);
    return there.length > 0 ? there : found;
  }
}

/** They have codes of the same kind, and share none. */
export function isSubstitute(ordered: Product, given: Product): boolean {
  const comparable = (["gtin", "supplierCode", "buyerCode"] as const).some((code) => ordered[code] && given[code]);
  return comparable && !productKeys(given).some((key) => productKeys(ordered).includes(key));
}

export function nameLine({
  reference,
  number,
  product,
}: Pick<FollowedLine, "reference" | "product"> & { number?: string }): string {
  const name = product.description ?? productCode(product);
  return [`Line ${reference ?? number ?? ""}`.trim(), name && `(${name})`].filter(Boolean).join(" ");
}
