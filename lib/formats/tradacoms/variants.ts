import { table, type Variant } from "../grammar/tables";

type Elements = string[][];

const value = (elements: Elements, at: number): string => elements[at]?.[0]?.trim() ?? "";

function insert(elements: Elements, at: number, count = 1): Elements {
  return elements.toSpliced(at, 0, ...Array.from({ length: count }, () => [""]));
}

/** The segment has `length` elements, and those from `at` on belong one place later. */
function early(element: string, what: string, length: number, at: number, test: (e: Elements) => boolean): Variant {
  return {
    element,
    says: `has ${what} one element early`,
    mend: (e) => (e.length === length && test(e) ? insert(e, at) : undefined),
  };
}

function oddText(at: number): Variant {
  return {
    element: "RTEX",
    says: "has its registered text one component out of step",
    mend: (e) => (e[at]?.[0] === "" && /^:::\d{3}:/.test(e[at].join(":")) ? e.with(at, e[at].slice(1)) : undefined),
  };
}

const IGPI = 21;

/** Partners copy the guides' examples, mistakes and all. Each test fails for a segment that follows its table. */
export const VARIANTS = table<Variant[]>({
  SDT: [
    {
      element: "VATN",
      says: "has a VAT number with letters in the place for a numeric one",
      mend: (e) => (e[3]?.length === 1 && /^[A-Z]{2}/.test(value(e, 3)) ? e.with(3, ["", value(e, 3)]) : undefined),
    },
  ],
  OLD: [early("TDES", "the description", 9, 8, (e) => value(e, 8).length > 1)],
  DNB: [oddText(3)],
  PRN: [early("UNOR", "the unit of ordering", 6, 5, (e) => /^\d{1,6}$/.test(value(e, 5)))],
  STL: [early("EVLA", "its subtotals", 14, 8, (e) => value(e, 8) !== "" && value(e, 10) !== "" && value(e, 11) !== "")],
  PYT: [
    {
      element: "PAYD",
      says: "has the payment terms one element early",
      mend(e) {
        const date = value(e, 1);
        if (e.length !== 3 || !/^(\d{6})?$/.test(date) || !/^\d{1,3}$/.test(value(e, 2))) return undefined;
        return [value(e, 0) ? e[0]! : ["1"], [""], date ? [date, "0"] : [""], e[2]!];
      },
    },
  ],
  ILD: [
    early(
      "BUCT",
      "a mixed-rate part's cost and discount",
      18,
      14,
      (e) => /^[12]$/.test(value(e, 11)) && value(e, 15) !== "",
    ),
    {
      element: "IGPI",
      says: "has the mark of a sundry charge too early",
      mend(e) {
        const last = e.length - 1;
        return last > 13 && last < IGPI - 1 && /^[GI]$/.test(value(e, last)) ? insert(e, last, IGPI - last) : undefined;
      },
    },
  ],
});
