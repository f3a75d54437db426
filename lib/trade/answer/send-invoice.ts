import type { z } from "zod";
import type { InvoiceDraft, InvoiceLine } from "@/lib/formats";
import { add, compare } from "@/lib/formats/grammar/decimal";
import type { Context } from "@/lib/platform/context";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { lockOrder } from "../orders/get-order";
import { nameLine } from "../orders/line-index";
import type { FollowedLine } from "../orders/model";
import { requireOffered, uninvoicedOf } from "./offers";
import { goodsOf, lineFinder, locationOfAll, siteOf } from "./order-lines";
import { postLetter, type Sent } from "./post-letter";
import { priceInvoice } from "./price-invoice";
import { deliveredIn, isBookTrade, partiesOf, routeFor } from "./route";
import { invoice } from "./schemas";
import { rememberDetails } from "./supplier-details";
import { numberFor, writeEdi } from "./write-edi";

export async function sendInvoice(ctx: Context, input: z.input<typeof invoice>): Promise<Sent> {
  const form = parseInput(invoice, input);
  return postLetter(ctx, form.preview, async (work) => {
    const order = await lockOrder(work, form.id);
    requireOffered(order, "invoice");
    const route = await routeFor(work.db, order, "invoice", form.format ?? deliveredIn(order.placed.format));
    const { date = order.today, taxPoint, vatNumber, address, postcode } = form;
    const [find, uninvoiced, charged] = [lineFinder(order), uninvoicedOf(order), new Map<FollowedLine, string>()];

    const baseOf = ({ line: id, quantity, deliveryNumber }: (typeof form.lines)[number], at: number): InvoiceLine => {
      const line = find(id, `lines.${at}.line`);
      charged.set(line, add(quantity, charged.get(line)));
      if (compare(charged.get(line)!, uninvoiced(line)) > 0) {
        throw refuseField(
          "invalid",
          `lines.${at}.quantity`,
          `${nameLine(line)} has only ${uninvoiced(line)} left to invoice.`,
        );
      }
      const delivery = line.deliveries.find(({ number }) => number === deliveryNumber);
      if (deliveryNumber && !delivery && line.deliveries.length > 0) {
        throw refuseField(
          "invalid",
          `lines.${at}.deliveryNumber`,
          `${nameLine(line)} was not in delivery ${deliveryNumber}.`,
        );
      }
      return {
        ...goodsOf(line),
        ...{ orderNumber: order.header.number, orderDate: order.summary.date, deliveryNumber },
        // A TRADACOMS invoice can quote only the buyer's own reference.
        orderLine: line.reference ?? (route.format === "tradacoms" ? undefined : line.number),
        deliveryDate: delivery?.date ?? date,
      };
    };
    const figures = priceInvoice(form, baseOf, isBookTrade(route));
    const location = locationOfAll([...charged.keys()], "an invoice");
    if (figures.terms?.discountPercent && !figures.terms.days) {
      throw refuseField("invalid", "days", "A settlement discount needs a number of days.");
    }

    const { buyer, supplier } = partiesOf(order, route);
    const { ssccPrefix: _, ...details } = await rememberDetails(work.db, order.pair.supplier, {
      vatNumber,
      address,
      postcode,
    });
    const seller = {
      ...supplier,
      ...(details.address && { city: undefined, region: undefined, country: undefined }),
      ...details,
    };
    if (!seller.vatNumber && figures.lines.some(({ vatRate }) => vatRate !== "0")) {
      throw refuseField("invalid", "vatNumber", "An invoice that charges VAT needs the supplier's VAT number.");
    }
    const number = await numberFor(work, route, { kind: "invoice", given: form.number });
    const draft: InvoiceDraft = {
      kind: "invoice",
      ...{ number, date, taxPoint, buyer, supplier: seller, ...figures },
      deliverTo: siteOf(order, location, route),
      currency: order.header.currency,
    };
    return writeEdi(work, route, `invoice ${number}`, [draft]);
  });
}
