import { add, multiply, near, negate, percentOf, round, showAmount, subtract, type Decimal } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import type { Report } from "../grammar/report";

/** The guide's note rounds up from above 0.4p and its examples from 0.5p, so either is right. */
const ROUNDING = "0.006";

export interface LineCost {
  stated: Decimal;
  /** What its quantity and price give. The same as `stated`, unless there is a finding. */
  worked: Decimal;
}

/** Checks the arithmetic within an ILD. Undefined if its cost cannot be read. */
export function checkLine(line: Node, report: Report): LineCost | undefined {
  const stated = line.get("LEXC");
  if (stated === undefined) return undefined;
  const worked = workOut(line, stated, report);
  return line.raw("CRLI") === "" ? { stated, worked } : { stated: negate(stated), worked: negate(worked) };
}

function workOut(line: Node, cost: Decimal, report: Report): Decimal {
  const { quantity, price, list, percent, discount } = line.read({
    quantity: "QTYI",
    price: "AUCT",
    list: "BUCT",
    percent: "DSCP",
    discount: "DSCV",
  });
  // A price by weight or length is in units that the line does not fully give.
  if (quantity === undefined || price === undefined || line.raw("QTYI.measure") !== "") return cost;
  const byPrice = multiply(price, quantity);
  const gross = list && multiply(list, quantity);
  const byDiscount = gross && percent && percentOf(gross, subtract("100", percent));
  const fault = (
    code: string,
    at: string,
    expected: Decimal,
    found: Decimal,
    says: string,
    severity?: "warning",
  ): void => {
    const message = `${says} ${report.money(expected)}, but ${at} in ILD on line ${line.segment.line} says ${report.money(found)}.`;
    report.add(line, { severity, code, at, message, expected: showAmount(expected), found: showAmount(found) });
  };

  // The unit cost is itself rounded: to the penny where a discount gives the line cost, else to four places.
  const fitsDiscount = byDiscount !== undefined && near(cost, byDiscount, ROUNDING);
  const slack = multiply(quantity, fitsDiscount ? "0.005" : byDiscount ? "0" : "0.00005");
  if (!near(cost, byPrice, add(ROUNDING, slack))) {
    const agreed = byDiscount !== undefined && near(byDiscount, byPrice, add(ROUNDING, multiply(quantity, "0.005")));
    const worked = round(agreed ? byDiscount : byPrice, 2);
    const basis = agreed ? `${report.money(list!)} less ${percent}%` : report.money(price);
    fault(
      "totals.line",
      "LEXC",
      worked,
      cost,
      `${quantity} at ${basis} come to`,
      line.raw("AUCT.unit") ? "warning" : undefined,
    );
    return fitsDiscount ? cost : worked;
  }
  if (gross && discount && !near(discount, subtract(gross, cost), "0.01")) {
    fault(
      "totals.discount",
      "DSCV",
      subtract(gross, cost),
      discount,
      "the line's cost before and after discount differs by",
      "warning",
    );
  }
  return cost;
}
