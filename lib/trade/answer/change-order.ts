import type { z } from "zod";
import type { Order, OrderLine } from "@/lib/formats";
import { compare } from "@/lib/formats/grammar/decimal";
import type { Context, Work } from "@/lib/platform/context";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { groupBy } from "@/lib/platform/group-by";
import { type LoadedOrder, lockOrder } from "../orders/get-order";
import { nameLine } from "../orders/line-index";
import type { FollowedLine } from "../orders/model";
import { requireOffered } from "./offers";
import { goodsOf, lineFinder, newLine } from "./order-lines";
import { type Letter, postLetter, type Sent } from "./post-letter";
import { partiesOf, type Route, routeFor } from "./route";
import { amendment, chosenLines } from "./schemas";
import { writeEdi } from "./write-edi";

type Located = OrderLine & { location: string };

/** A line as the buyer first sent it. One that has no reference is named by its place in that first message. */
function restate(line: FollowedLine, { format }: Route, changes: Partial<OrderLine> = {}): Located {
  const { number, reference, location, quantity, measure, unitPrice, retailPrice, discountPercent, backOrder } = line;
  const place = reference || format !== "tradacoms" ? [] : [{ code: "043", text: number }];
  const texts = [...place, ...(line.texts ?? []), ...(changes.texts ?? [])];
  const terms = { unitPrice, retailPrice, discountPercent, backOrder };
  return { ...goodsOf(line), ...terms, number, reference, location, quantity, measure, ...changes, texts };
}

/** One message for each place that the lines go to. */
function writeChange(
  work: Work,
  order: LoadedOrder,
  route: Route,
  header: Pick<Order, "purpose" | "earliest" | "latest">,
  lines: Located[],
): Promise<Letter> {
  const { origin: _, source: __, ...placed } = order.header;
  const documents = [...groupBy(lines, ({ location }) => location)].map(([location, there]) => ({
    ...{ ...placed, ...partiesOf(order, route), ...header },
    date: order.summary.date,
    deliverTo: order.sites.get(location),
    lines: there,
  }));
  return writeEdi(work, route, `${header.purpose} of order ${placed.number}`, documents);
}

export async function amendOrder(ctx: Context, input: z.input<typeof amendment>): Promise<Sent> {
  const form = parseInput(amendment, input);
  return postLetter(ctx, form.preview, async (work) => {
    const order = await lockOrder(work, form.id);
    if (form.seen && form.seen !== order.steps.length) {
      throw new Refusal(
        "conflict",
        "Another document has come for this order since the form was opened. Open it again.",
      );
    }
    requireOffered(order, "amendment");
    const route = await routeFor(work.db, order, "order", order.placed.format);
    const find = lineFinder(order);
    const changes = new Map<FollowedLine, Partial<OrderLine>>();
    form.lines.forEach(({ line: id, quantity, unitPrice }, at) => {
      const line = find(id, `lines.${at}.line`);
      if (quantity === line.quantity && (unitPrice ?? line.unitPrice) === line.unitPrice) return;
      if (quantity !== "0" && compare(quantity, line.delivered) < 0) {
        throw refuseField("invalid", `lines.${at}.quantity`, `${nameLine(line)} has had ${line.delivered} delivered.`);
      }
      changes.set(
        line,
        quantity === "0"
          ? { change: "cancelled" }
          : { change: "amended", quantity, unitPrice: unitPrice ?? line.unitPrice },
      );
    });
    const { earliest = order.header.earliest, latest = order.header.latest } = form;
    if (
      changes.size + form.added.length === 0 &&
      earliest === order.header.earliest &&
      latest === order.header.latest
    ) {
      throw new Refusal("invalid", "Nothing has been changed.");
    }
    const highest = order.lines.reduce(
      (most, line) => Math.max(most, Number(line.reference ?? line.number) || 0),
      order.lines.length,
    );
    const location = order.lines[0]?.location ?? "";
    const lines = [
      ...order.lines
        .filter((line) => !line.cancelled || changes.has(line))
        .map((line) => restate(line, route, changes.get(line))),
      ...form.added.map((given, at) => {
        const line = newLine(given, highest + at + 1, route);
        // With a reference, it cannot be taken for an earlier line of the same product.
        return {
          ...line,
          reference: line.reference ?? (route.format === "tradacoms" ? line.number : undefined),
          location,
        };
      }),
    ];
    return writeChange(work, order, route, { purpose: "amendment", earliest, latest }, lines);
  });
}

async function chooseOutstanding(work: Work, form: z.output<typeof chosenLines>, kind: "cancellation" | "chaser") {
  const order = await lockOrder(work, form.id);
  requireOffered(order, kind);
  const find = lineFinder(order);
  const chosen = new Set(
    form.lines?.map((id) => find(id, "lines")) ?? order.lines.filter((line) => line.outstanding !== "0"),
  );
  const done = [...chosen].find(({ outstanding }) => outstanding === "0");
  if (done) throw refuseField("invalid", "lines", `${nameLine(done)} has nothing outstanding.`);
  return { order, chosen, route: await routeFor(work.db, order, "order", order.placed.format) };
}

export async function cancelOrder(ctx: Context, input: z.input<typeof chosenLines>): Promise<Sent> {
  const form = parseInput(chosenLines, input);
  return postLetter(ctx, form.preview, async (work) => {
    const { order, chosen, route } = await chooseOutstanding(work, form, "cancellation");
    const live = order.lines.filter(({ cancelled }) => !cancelled);
    // B&Q cancels by amendment, and an EDIFACT or X12 cancellation is always of the whole order.
    const byAmendment = route.format === "tradacoms" ? route.profile?.conventions.orderCode : chosen.size < live.length;
    const lines = byAmendment
      ? live.map((line) => restate(line, route, chosen.has(line) ? { change: "cancelled" } : {}))
      : [...chosen].map((line) => restate(line, route));
    return writeChange(work, order, route, { purpose: byAmendment ? "amendment" : "cancellation" }, lines);
  });
}

export async function chaseOrder(ctx: Context, input: z.input<typeof chosenLines>): Promise<Sent> {
  const form = parseInput(chosenLines, input);
  return postLetter(ctx, form.preview, async (work) => {
    const { order, chosen, route } = await chooseOutstanding(work, form, "chaser");
    const earlier = order.steps.filter(
      ({ filed: { data }, setAside }) => !setAside && data.kind === "order" && data.purpose === "chaser",
    );
    // The chaser's sequence number has one digit.
    const texts = [{ code: "096", text: String(Math.min(earlier.length + 1, 9)) }];
    const lines = [...chosen].map((line) => restate(line, route, { quantity: line.outstanding, texts }));
    return writeChange(work, order, route, { purpose: "chaser" }, lines);
  });
}
