import type { ReactNode } from "react";
import { formatDay } from "@/lib/platform/time";
import type { Item } from "@/lib/trade/catalogue/search-catalogue";

/** The guide names only these two of its code list. Any other is shown as its code. */
const CODES = new Map([
  ["NP", "Not yet published"],
  ["RF", "With another supplier"],
]);

export function Availability({ item: { availability, availableOn, newSupplier } }: { item: Item }): ReactNode {
  if (!availability) return null;
  const words = CODES.get(availability);
  return (
    <span>
      {words ? `${words} (${availability})` : availability}
      <span className="block text-xs text-soft">
        {[availableOn && `Due ${formatDay(availableOn)}`, newSupplier].filter(Boolean).join(", ")}
      </span>
    </span>
  );
}
