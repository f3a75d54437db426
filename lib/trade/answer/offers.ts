import { findProfile } from "@/lib/formats";
import { compare, subtract } from "@/lib/formats/grammar/decimal";
import { Refusal } from "@/lib/platform/errors";
import type { FollowedLine, FollowedOrder } from "../orders/model";
import { keysOf, type LetterKind, LETTERS } from "../words";

/** What has been delivered and not invoiced. With no delivery notices, the invoice serves as one. */
export function uninvoicedOf({ lines }: FollowedOrder): (line: FollowedLine) => string {
  const hasNotices = lines.some(({ deliveries }) => deliveries.length > 0);
  return ({ delivered, invoiced, outstanding }) =>
    !hasNotices ? outstanding : compare(delivered, invoiced) > 0 ? subtract(delivered, invoiced) : "0";
}

/** Whether the order's own guide has this TRADACOMS transaction. */
function guideHas({ header }: FollowedOrder, code: string): boolean {
  return (findProfile(header.origin?.profile ?? "")?.rules ?? []).every(
    (rule) =>
      rule.kind !== "codes" ||
      rule.segment !== "TYP" ||
      (rule.message ?? "ORDHDR") !== "ORDHDR" ||
      rule.values.includes(code),
  );
}

function whyNot(order: FollowedOrder, kind: LetterKind): string | false {
  const { header, placed, lines, stage } = order;
  const none = (of: (line: FollowedLine) => string): boolean => lines.every((line) => of(line) === "0");
  const lacking = (allowed: boolean): string | false =>
    (placed.format === "uniform" || !allowed) && `This partner's orders have no ${kind}.`;
  const finished = none((line) => line.outstanding) && "Nothing on this order is outstanding.";
  // Only TRADACOMS can name an order by its date alone.
  if (!header.number && (placed.format !== "tradacoms" || !header.date || kind === "acknowledgement")) {
    return "This order has no number for such a document to quote.";
  }
  switch (kind) {
    case "acknowledgement":
      return !["new", "acknowledged", "rejected", "part-delivered"].includes(stage) && "This order is closed.";
    case "delivery":
      return header.variety === "return"
        ? "The goods of a returns order go to the supplier."
        : none((line) => line.undelivered) && "Nothing on this order is left to deliver.";
    case "invoice":
      return header.variety === "return"
        ? "A returns order is not invoiced."
        : none(uninvoicedOf(order)) && "Nothing on this order is left to invoice.";
    case "amendment":
      return lacking(guideHas(order, "0440")) || finished;
    case "cancellation":
      return lacking(guideHas(order, "0400") || guideHas(order, "0440")) || finished;
    case "chaser":
      return lacking(placed.format === "tradacoms" && guideHas(order, "0445")) || finished;
  }
}

/** What the desk can send about this order now. */
export function offersFor(order: FollowedOrder): LetterKind[] {
  return keysOf(LETTERS).filter((kind) => !whyNot(order, kind));
}

export function requireOffered(order: FollowedOrder, kind: LetterKind): void {
  const why = whyNot(order, kind);
  if (why) throw new Refusal("conflict", why);
}
