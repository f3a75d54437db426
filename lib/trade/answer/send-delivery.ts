import type { z } from "zod";
import { type Delivery, type DeliveryLine, gs1CheckDigit } from "@/lib/formats";
import { compare } from "@/lib/formats/grammar/decimal";
import type { Context, Database, Work } from "@/lib/platform/context";
import { takeNumbers } from "@/lib/platform/database/take-numbers";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { MAX_ID } from "@/lib/platform/fields";
import { pairKey } from "../keys";
import { type LoadedOrder, loadOrder, lockOrder } from "../orders/get-order";
import { nameLine } from "../orders/line-index";
import type { FollowedLine } from "../orders/model";
import { requireOffered } from "./offers";
import { goodsOf, lineFinder, locationOfAll, siteOf } from "./order-lines";
import { postLetter, type Sent } from "./post-letter";
import { deliveredIn, partiesOf, routeFor, wantsAsn } from "./route";
import { delivery } from "./schemas";
import { rememberDetails } from "./supplier-details";
import { numberFor, writeEdi } from "./write-edi";

type Form = z.output<typeof delivery>;
type Loaded = Omit<Form["lines"][number], "order" | "line"> & { order: LoadedOrder; line: FollowedLine };

export const MOST_ORDERS = 30;

/** The orders on one load, the first of them given. They must be between the same two mailboxes. */
export async function loadOrders(
  { db, now }: Pick<Work, "db" | "now">,
  first: LoadedOrder,
  others: number[],
): Promise<LoadedOrder[]> {
  const ids = [...new Set(others)].filter((id) => id !== first.summary.id);
  if (ids.length >= MOST_ORDERS) throw new Refusal("invalid", `A load has at most ${MOST_ORDERS} orders.`);
  const orders = [first];
  for (const id of ids) orders.push(await loadOrder(db, id, now));
  for (const order of orders) {
    if (pairKey(order.pair) !== pairKey(first.pair)) {
      throw new Refusal(
        "invalid",
        `Order ${order.header.number} is between other partners, so it cannot share the load.`,
      );
    }
    requireOffered(order, "delivery");
  }
  return orders;
}

function checkLines(form: Form, orders: LoadedOrder[], needsPallets: boolean): Loaded[] {
  const finders = new Map(orders.map((order) => [order.summary.id, { order, find: lineFinder(order) }]));
  const seen = new Set<FollowedLine>();
  return form.lines.flatMap((given, at) => {
    const { order, find } = finders.get(given.order ?? form.id)!;
    const line = find(given.line, `lines.${at}.line`);
    const refuse = (why: string): Refusal =>
      refuseField("invalid", `lines.${at}.quantity`, `${nameLine(line)} ${why}.`);
    if (given.quantity === "0") return [];
    if (seen.has(line)) throw refuse("is on the load twice");
    if (compare(given.quantity, line.undelivered) > 0) throw refuse(`has only ${line.undelivered} left to deliver`);
    if (needsPallets && given.pallets.length === 0) throw refuse("must be packed onto pallets");
    seen.add(line);
    return [{ ...given, order, line, final: given.final || given.quantity === line.undelivered }];
  });
}

/** An SSCC for each pallet: an extension digit, the company's prefix, a serial number and a check digit. */
async function allocateSsccs(
  db: Database,
  prefix: string | undefined,
  pallets: number[],
): Promise<Map<number, string>> {
  if (pallets.length === 0) return new Map();
  if (!prefix)
    throw refuseField("invalid", "ssccPrefix", "Give the supplier's GS1 company prefix, to number the pallets.");
  const digits = 16 - prefix.length;
  const series = `the SSCCs under ${prefix}`;
  const first = await takeNumbers(db, series, {
    count: pallets.length,
    max: Math.min(10 ** digits - 1, MAX_ID - 1000),
  });
  const ssccs = pallets
    .map((_, at) => `3${prefix}${String(first + at).padStart(digits, "0")}`)
    .map((body) => body + gs1CheckDigit(body));
  // The supplier's own system may number pallets under the same prefix.
  const taken = await db.tradeDocument.count({ where: { pallets: { hasSome: ssccs } }, take: 1 });
  return taken > 0 ? allocateSsccs(db, prefix, pallets) : new Map(pallets.map((pallet, at) => [pallet, ssccs[at]!]));
}

/** One notice for one load. */
export async function sendDelivery(ctx: Context, input: z.input<typeof delivery>): Promise<Sent> {
  const form = parseInput(delivery, input);
  return postLetter(ctx, form.preview, async (work) => {
    const order = await lockOrder(work, form.id);
    const orders = await loadOrders(
      work,
      order,
      form.lines.flatMap((line) => line.order ?? []),
    );
    const route = await routeFor(work.db, order, "delivery", form.format ?? deliveredIn(order.placed.format));
    const asn = wantsAsn(route);
    const loaded = checkLines(form, orders, asn);
    const location = locationOfAll(
      loaded.map(({ line }) => line),
      "a notice",
    );
    const { buyer, supplier } = partiesOf(order, route);
    supplier.code = form.vendorCode ?? supplier.code;
    if (asn && !/^\d{1,7}$/.test(supplier.code ?? "")) {
      throw refuseField("invalid", "vendorCode", "Give the vendor number that the buyer uses, of up to seven digits.");
    }

    const { ssccPrefix } = await rememberDetails(work.db, order.pair.supplier, { ssccPrefix: form.ssccPrefix });
    const pallets = [...new Set(loaded.flatMap((line) => line.pallets.map(({ pallet }) => pallet)))].sort(
      (a, b) => a - b,
    );
    const ssccs = await allocateSsccs(work.db, ssccPrefix, pallets);
    const prefix = `${supplier.code?.padStart(6, "0").slice(-6)}${order.today.slice(2).replaceAll("-", "")}`;
    const numbering = asn && { series: `ASNs ${prefix}`, prefix, digits: 4 };
    const number = await numberFor(work, route, { kind: "delivery", given: form.number, ...numbering });

    const where = asn ? { storage: form.storage ?? "0001", site: location } : {};
    const lines = loaded.map(
      ({ order: { header, summary }, line, quantity, final, note, ...packing }): DeliveryLine => ({
        ...goodsOf(line),
        ...(asn && { product: { gtin: line.product.gtin, description: line.product.description }, unit: undefined }),
        ...{ orderNumber: header.number, orderDate: summary.date, orderLine: line.reference ?? line.number },
        ...{ quantity, final, notes: note ? [note] : undefined },
        packages: packing.pallets.map((packed) => ({
          id: ssccs.get(packed.pallet)!,
          quantity: packed.quantity,
          ...where,
        })),
      }),
    );
    const all = orders.flatMap((each) => each.lines).filter(({ cancelled }) => !cancelled);
    const notice: Delivery = {
      kind: "delivery",
      ...{ number, buyer, supplier, lines, date: order.today, currency: order.header.currency },
      deliverTo: siteOf(loaded[0]!.order, location, route),
      deliveryDate: form.deliveryDate,
      carrier: asn ? undefined : form.carrier,
      split: loaded.length < all.length || loaded.some(({ line, quantity }) => quantity !== line.quantity),
      texts: asn ? [{ code: "224", text: "D" }] : undefined,
    };
    return writeEdi(work, route, `delivery notice ${number}`, [notice]);
  });
}
