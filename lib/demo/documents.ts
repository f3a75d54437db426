import type { EdiFormat, MessageToWrite, SegmentToWrite } from "@/lib/formats";
import type { Product, Trade } from "./companies";

export interface Order {
  trade: Trade;
  number: string;
  placed: Date;
  lines: { product: Product; quantity: number }[];
}

/** `generation` counts the files of this kind between the two parties. */
type Writer = (order: Order, now: Date, generation: number) => MessageToWrite[];

const longDay = (date: Date): string => date.toISOString().slice(0, 10).replaceAll("-", "");
const shortDay = (date: Date): string => longDay(date).slice(2);
const pounds = (pence: number): string => `${Math.floor(pence / 100)}.${String(pence % 100).padStart(2, "0")}`;

function eachLine(
  order: Order,
  write: (line: string, product: Product, quantity: string) => SegmentToWrite[],
): SegmentToWrite[] {
  return order.lines.flatMap(({ product, quantity }, at) => write(String(at + 1), product, String(quantity)));
}

function fileHeader(type: string, code: string, { trade }: Order, now: Date, generation: number): MessageToWrite {
  return {
    type,
    segments: [
      ["TYP", code],
      ["SDT", trade.supplier.id, trade.supplier.name.toUpperCase()],
      ["CDT", trade.buyer.id, trade.buyer.name.toUpperCase()],
      ["FIL", String(generation), "1", shortDay(now)],
    ],
  };
}

function edifactParties({ trade }: Order): SegmentToWrite[] {
  return [
    ["NAD", "BY", [trade.buyer.id, "", "9"], "", trade.buyer.name],
    ["NAD", "SU", [trade.supplier.id, "", "9"], "", trade.supplier.name],
  ];
}

export const ORDER: Record<EdiFormat, Writer> = {
  tradacoms: (order, now, generation) => [
    fileHeader("ORDHDR", "0430", order, now, generation),
    {
      type: "ORDERS",
      segments: [
        ["CLO", order.trade.buyer.id],
        ["ORD", [order.number, "", shortDay(now)]],
        ...eachLine(order, (line, { code, description, pence }, quantity) => [
          ["OLD", line, code, "", "", "1", quantity, String(pence * 100), "", "", description.toUpperCase()],
        ]),
        ["OTR", String(order.lines.length)],
      ],
    },
    { type: "ORDTLR", segments: [["OFT", "1"]] },
  ],
  edifact: (order, now) => [
    {
      type: "ORDERS",
      segments: [
        ["BGM", "220", order.number, "9"],
        ["DTM", ["137", longDay(now), "102"]],
        ...edifactParties(order),
        ...eachLine(order, (line, { code, description, pence }, quantity) => [
          ["LIN", line, "", [code, "EN"]],
          ["IMD", "F", "", ["", "", "", description]],
          ["QTY", ["21", quantity]],
          ["PRI", ["AAA", pounds(pence)]],
        ]),
        ["UNS", "S"],
        ["CNT", ["2", String(order.lines.length)]],
      ],
    },
  ],
  x12: (order, now) => [
    {
      type: "850",
      segments: [
        ["BEG", "00", "SA", order.number, "", longDay(now)],
        ["N1", "BY", order.trade.buyer.name],
        ...eachLine(order, (line, { code, description, pence }, quantity) => [
          ["PO1", line, quantity, "EA", pounds(pence), "", "EN", code],
          ["PID", "F", "", "", "", description],
        ]),
        ["CTT", String(order.lines.length)],
      ],
    },
  ],
};

export const DELIVERY_NOTE: Record<EdiFormat, Writer> = {
  tradacoms: (order, now, generation) => [
    fileHeader("DELHDR", "0660", order, now, generation),
    {
      type: "DELIVR",
      segments: [
        ["CLO", order.trade.buyer.id],
        ["DEL", [`D${order.number}`, shortDay(now)]],
        ["ORF", "1", [order.number, "", shortDay(order.placed)]],
        ...eachLine(order, (line, { code }, quantity) => [["DLD", "1", line, code, "", "", "1", quantity]]),
        ["DTR", String(order.lines.length)],
      ],
    },
    { type: "DELTLR", segments: [["DFT", "1"]] },
  ],
  edifact: (order, now) => [
    {
      type: "DESADV",
      segments: [
        ["BGM", "351", `D${order.number}`, "9"],
        ["DTM", ["137", longDay(now), "102"]],
        ["RFF", ["ON", order.number]],
        ...edifactParties(order),
        ["CPS", "1"],
        ...eachLine(order, (line, { code }, quantity) => [
          ["LIN", line, "", [code, "EN"]],
          ["QTY", ["12", quantity]],
        ]),
        ["CNT", ["2", String(order.lines.length)]],
      ],
    },
  ],
  x12: (order, now) => [
    {
      type: "856",
      segments: [
        ["BSN", "00", `D${order.number}`, longDay(now), "1200"],
        ["HL", "1", "", "S"],
        ["HL", "2", "1", "O"],
        ["PRF", order.number],
        ...eachLine(order, (line, { code }, quantity) => [
          ["HL", String(Number(line) + 2), "2", "I"],
          ["LIN", line, "EN", code],
          ["SN1", line, quantity, "EA"],
        ]),
        ["CTT", String(order.lines.length + 2)],
      ],
    },
  ],
};
