import type { z } from "zod";
import {
  type OrderResponse,
  parseUniformFileName,
  readUniformAck,
  responseFromUniform,
  type ResponseLine,
  type UniformAckToWrite,
  uniformFileName,
  writeUniformAck,
} from "@/lib/formats";
import { showAmount } from "@/lib/formats/grammar/decimal";
import type { Context, Work } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { type LoadedOrder, lockOrder } from "../orders/get-order";
import { nameLine } from "../orders/line-index";
import type { FollowedLine } from "../orders/model";
import type { Syntax } from "../words";
import { requireOffered } from "./offers";
import { goodsOf, lineFinder } from "./order-lines";
import { type Letter, orRefuse, postLetter, type Sent } from "./post-letter";
import { partiesOf, routeFor } from "./route";
import { acknowledgement } from "./schemas";
import { numberFor, writeEdi } from "./write-edi";

type Form = z.output<typeof acknowledgement>;
type Reply = Omit<Form["lines"][number], "line"> & { line: FollowedLine };

const MEANINGS = {
  accepted: { status: "accepted" },
  quantity: { status: "changed" },
  price: { status: "changed", code: "PRICE" },
  later: { status: "back-ordered", code: "SHIPDATE" },
  discontinued: { status: "rejected", code: "DISC" },
  unavailable: { status: "rejected", code: "NOTAVAIL" },
  invalid: { status: "rejected", code: "INVALID" },
} as const;

const UNIFORM_STATUSES = { accepted: "A", changed: "AE", rejected: "E" } as const;

/** Postroom writes no TRADACOMS acknowledgement, so such an order is answered in EDIFACT. */
export const acknowledgedIn = (format: Syntax): Syntax => (format === "tradacoms" ? "edifact" : format);

function responseLine({ line, reply, ...given }: Reply, shipDate: string | undefined): ResponseLine {
  const { status } = MEANINGS[reply];
  return {
    ...goodsOf(line),
    status,
    number: line.number,
    orderLine: line.reference ?? line.number,
    ordered: line.quantity,
    quantity: status === "rejected" ? "0" : (reply === "quantity" && given.quantity) || line.quantity,
    unitPrice: reply === "price" ? given.unitPrice : line.unitPrice,
    deliveryDate: status === "rejected" ? undefined : reply === "later" ? given.date : shipDate,
  };
}

function uniformLine({ line, reply, unitPrice, date }: Reply): UniformAckToWrite["lines"] {
  if (reply === "accepted") return [];
  if (reply === "quantity")
    throw new Refusal("invalid", `${nameLine(line)}: Uniform has no code for another quantity.`);
  const [descriptor1, descriptor2] =
    reply === "price"
      ? [showAmount(unitPrice!)]
      : reply === "later"
        ? [date!.replace(/^\d\d(\d\d)-(\d\d)-(\d\d)$/, "$2/$3/$1"), line.quantity]
        : [line.product.gtin, line.product.description?.slice(0, 20).trim()];
  return [{ lineNumber: Number(line.number), code: MEANINGS[reply].code, descriptor1, descriptor2 }];
}

/** The buyer's system looks for it under the name of the order's own file. */
async function writeUniform({ db }: Work, order: LoadedOrder, ack: UniformAckToWrite): Promise<Omit<Letter, "title">> {
  const { filename } = await db.file.findUniqueOrThrow({
    where: { id: order.placed.fileId },
    select: { filename: true },
  });
  const { buyer, deliverTo } = order.header;
  const named = parseUniformFileName(filename) ?? {
    account: buyer.code ?? order.pair.buyer,
    store: deliverTo?.code ?? null,
  };
  const text = orRefuse(() => writeUniformAck(ack));
  return {
    ...{ from: order.pair.supplier, to: order.pair.buyer, text, name: "ACK" },
    filename: orRefuse(() => uniformFileName({ ...named, orderNumber: ack.orderNumber, kind: "acknowledgement" })),
    documents: [responseFromUniform(readUniformAck(Buffer.from(text)).value!)],
  };
}

export async function acknowledgeOrder(ctx: Context, input: z.input<typeof acknowledgement>): Promise<Sent> {
  const form = parseInput(acknowledgement, input);
  return postLetter(ctx, form.preview, async (work) => {
    const order = await lockOrder(work, form.id);
    requireOffered(order, "acknowledgement");
    const route = await routeFor(work.db, order, "order-response", form.format ?? acknowledgedIn(order.placed.format));
    const find = lineFinder(order);
    const given = new Map(form.lines.map((each, at) => [find(each.line, `lines.${at}.line`), each]));
    const replies = order.lines
      .filter(({ cancelled }) => !cancelled)
      .map((line): Reply => ({ reply: "accepted", ...given.get(line), line }));
    const all = (wanted: string): boolean => replies.every(({ reply }) => MEANINGS[reply].status === wanted);
    const status = all("accepted") ? "accepted" : all("rejected") ? "rejected" : "changed";
    const { shipDate, message } = form;
    const [orderNumber, date] = [order.header.number, order.today];
    const number = form.number ?? (await numberFor(work, route, { kind: "order-response" }));
    const title = `acknowledgement of order ${orderNumber}`;

    if (route.format === "uniform") {
      const header = { orderNumber, salesOrderNumber: number, salesOrderDate: date, shipDate, message };
      const ack = { ...header, status: UNIFORM_STATUSES[status], lines: replies.flatMap(uniformLine) };
      return { ...(await writeUniform(work, order, ack)), title };
    }
    const response: OrderResponse = {
      kind: "order-response",
      ...{ number, date, status, orderNumber, orderDate: order.summary.date, currency: order.header.currency },
      ...partiesOf(order, route),
      notes: message ? [message] : undefined,
      lines: replies.map((reply) => responseLine(reply, shipDate)),
    };
    return writeEdi(work, route, title, [response]);
  });
}
