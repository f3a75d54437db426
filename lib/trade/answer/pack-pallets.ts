import { compare, subtract } from "@/lib/formats/grammar/decimal";
import { quantity as quantityField } from "./fields";
import { MOST_PALLETS } from "./schemas";

interface ToPack {
  quantity: string | number;
  /** Left blank, the whole line goes on one pallet. */
  perPallet?: string;
}

/** Each line on pallets of its own, numbered through the load. Undefined for a bad number, or too many pallets. */
export function packPallets(lines: ToPack[]): { pallet: number; quantity: string }[][] | undefined {
  const packed: { pallet: number; quantity: string }[][] = [];
  let pallet = 0;
  for (const line of lines) {
    let left = quantityField.safeParse(line.quantity).data;
    const each = quantityField.safeParse(line.perPallet?.trim() || line.quantity).data;
    if (left === undefined || each === undefined) return undefined;
    packed.push([]);
    while (left !== "0") {
      if (++pallet > MOST_PALLETS) return undefined;
      const quantity: string = compare(left, each) < 0 ? left : each;
      packed.at(-1)!.push({ pallet, quantity });
      left = subtract(left, quantity);
    }
  }
  return packed;
}
