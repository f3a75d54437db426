import type { z } from "zod";
import { type Order, orderFromUniform, readUniformOrder, uniformFileName, writeUniformOrder } from "@/lib/formats";
import { RETURN_ORDER } from "@/lib/formats/tradacoms/mappings";
import { loadProfiles } from "@/lib/partners/profiles/read-profiles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { readToday } from "../orders/list-orders";
import { takeTurns } from "../orders/settle-orders";
import { newLine } from "./order-lines";
import { type Letter, orRefuse, postLetter, type Sent } from "./post-letter";
import { findRoute, type Route } from "./route";
import { newOrder } from "./schemas";
import { numberFor, writeEdi } from "./write-edi";

function writeUniform({ from, to }: Route, title: string, order: Order): Letter {
  const { number: orderNumber, buyer, deliverTo } = order;
  if (!buyer.code) throw refuseField("invalid", "account", "A Uniform order needs the buyer's account number.");
  if (order.variety) throw new Refusal("invalid", "Uniform has no returns order.");
  if (deliverTo?.address) throw refuseField("invalid", "address", "A Uniform order goes to its store's own address.");
  const lines = order.lines.map(({ product, quantity, unitPrice }, at) => {
    if (!product.gtin) throw refuseField("invalid", `lines.${at}.product`, `Line ${at + 1} needs a UPC.`);
    return { lineNumber: at + 1, quantity: Number(quantity), unitPrice, upc: product.gtin };
  });
  const names = { orderNumber, account: buyer.code, store: deliverTo?.code ?? null };
  const dates = { date: order.date!, startShipDate: order.earliest, cancelDate: order.latest };
  const text = orRefuse(() => writeUniformOrder({ ...names, ...dates, release: "RE", waiveMinimums: false, lines }));
  return {
    ...{ from: from.mailbox, to: to.mailbox, title, text, name: "ORDER" },
    filename: orRefuse(() => uniformFileName({ ...names, kind: "order" })),
    documents: [orderFromUniform(readUniformOrder(Buffer.from(text)).value!)],
  };
}

export async function placeOrder(ctx: Context, input: z.input<typeof newOrder>): Promise<Sent> {
  const form = parseInput(newOrder, input);
  return postLetter(ctx, form.preview, async (work) => {
    const { format = "tradacoms", profile, location, returns } = form;
    if (profile && (await loadProfiles(work.db, [profile])).get(profile)?.format !== format) {
      throw refuseField("invalid", "profile", `There is no profile ${profile} for this syntax.`);
    }
    await takeTurns(work, [form]);
    const route = await findRoute(work.db, form, "buyer", format, profile);
    // A returns order may quote the order that brought the goods.
    const number = (returns && form.number) || (await numberFor(work, route, { kind: "order", given: form.number }));
    const named = location ?? form.locationName ?? form.address;
    const place = { name: form.locationName, address: form.address, postcode: form.postcode };
    const { gln, code } = route.buyer.party;
    const order: Order = {
      kind: "order",
      purpose: "new",
      variety: returns ? "return" : undefined,
      number,
      date: await readToday(work.db, work.now),
      buyer: { ...route.buyer.party, ...(form.account && { code: form.account }) },
      supplier: { ...route.supplier.party, ...(form.vendorCode && { code: form.vendorCode }) },
      deliverTo: named
        ? { ...place, ...(location ? { [/^\d{13}$/.test(location) ? "gln" : "code"]: location } : { gln, code }) }
        : undefined,
      currency: form.currency,
      earliest: form.earliest,
      latest: form.latest,
      instructions: form.instructions ? [form.instructions] : undefined,
      notes: route.profile?.conventions.orderCode ? [returns ? RETURN_ORDER : "STORE MANUAL ORDER"] : undefined,
      lines: form.lines.map((line, at) => newLine(line, at + 1, route)),
    };
    const title = `${returns ? "returns " : ""}order ${number}`;
    return format === "uniform" ? writeUniform(route, title, order) : writeEdi(work, route, title, [order]);
  });
}
