import { z } from "zod";
import { compare, sum } from "@/lib/formats/grammar/decimal";
import { mailboxCode } from "@/lib/partners/schemas";
import { day, id, line, optional, wholeNumber } from "@/lib/platform/fields";
import { CHARGE_CODE, keysOf, REPLIES } from "../words";
import * as field from "./fields";

const orderLine = z.object({
  /** A GTIN or an ISBN, or else the supplier's code. */
  product: line(30).min(1, "Give a product code."),
  description: field.text(80),
  quantity: field.someQuantity,
  unitPrice: optional(field.price),
  retailPrice: optional(field.price),
  packSize: optional(wholeNumber(1, 999_999)),
});

export type NewLine = z.output<typeof orderLine>;

const period = { earliest: optional(day), latest: optional(day) };
const inOrder = ({ earliest, latest }: { earliest?: string; latest?: string }): boolean =>
  !earliest || !latest || earliest <= latest;
const IN_ORDER = { path: ["latest"], message: "This is before the first day for delivery." };

export const between = z.object({ buyer: mailboxCode, supplier: mailboxCode });

export const newOrder = between
  .extend({
    ...field.inSyntax,
    profile: field.text(60),
    test: field.flag,
    /** The goods go back to the supplier. */
    returns: field.flag,
    /** The buyer's next, if it is left out. */
    number: field.text(17),
    ...period,
    currency: field.currency,
    /** The buyer's code for the supplier, such as a vendor number. */
    vendorCode: field.text(17),
    /** The supplier's code for the buyer. */
    account: field.text(17),
    location: field.text(17),
    locationName: field.text(40),
    address: field.address,
    postcode: field.text(8),
    instructions: field.text(40),
    lines: field.rows(orderLine),
  })
  .refine(inOrder, IN_ORDER);

/** Lines that it does not name stay as they are. A quantity of 0 cancels a line. */
export const amendment = z
  .object({
    id,
    ...field.sending,
    /** How many documents the order had when the form was filled in. */
    seen: optional(wholeNumber(1, 1_000_000)),
    ...period,
    lines: z
      .array(z.object({ line: field.lineId, quantity: field.quantity, unitPrice: optional(field.price) }))
      .max(field.MOST_LINES)
      .default([]),
    added: z.array(orderLine).max(field.MOST_LINES).default([]),
  })
  .refine(inOrder, IN_ORDER);

/** For a cancellation or a chaser. Without `lines` it is for all that is outstanding. */
export const chosenLines = z.object({
  id,
  ...field.sending,
  lines: field.rows(field.lineId, "Choose at least one line.").optional(),
});

const NEEDS = { quantity: "quantity", price: "unitPrice", later: "date" } as const;

const reply = z
  .object({
    line: field.lineId,
    reply: z.enum(keysOf(REPLIES), `Choose one of ${keysOf(REPLIES).join(", ")}.`),
    quantity: optional(field.someQuantity),
    unitPrice: optional(field.price),
    date: optional(day),
  })
  .superRefine((given, context) => {
    const needed = NEEDS[given.reply as keyof typeof NEEDS];
    if (needed && !given[needed])
      context.addIssue({ code: "custom", path: [needed], message: "This answer needs it." });
  });

/** Lines that it does not name are accepted. */
export const acknowledgement = z.object({
  id,
  ...field.inSyntax,
  /** The supplier's own number for the order. */
  number: field.text(20),
  shipDate: optional(day),
  message: field.text(70),
  lines: z.array(reply).max(field.MOST_LINES).default([]),
});

export const STORAGE = { "0001": "Put away", "0002": "Cross dock", "0003": "Pick by line", "0004": "Break bulk" };
export const MOST_PALLETS = 500;

const deliveryLine = z
  .object({
    /** For a load that carries other orders too. */
    order: optional(id),
    line: field.lineId,
    quantity: field.quantity,
    /** No more will come, though some is outstanding. */
    final: field.flag,
    /** Such as the chain of custody of timber. */
    note: field.text(40),
    /** Pallets are counted from 1 within the load, and lines may share one. */
    pallets: z
      .array(z.object({ pallet: wholeNumber(1, MOST_PALLETS), quantity: field.someQuantity }))
      .max(MOST_PALLETS)
      .default([]),
  })
  .superRefine(
    ({ quantity, pallets }, context) => {
      const packed = sum(pallets.map((each) => each.quantity));
      if (pallets.length === 0 || packed === quantity) return;
      context.addIssue({ code: "custom", path: ["quantity"], message: `Its pallets hold ${packed}.` });
    },
    { when: ({ issues }) => issues.length === 0 },
  );

export const delivery = z.object({
  id,
  ...field.inSyntax,
  number: field.text(17),
  deliveryDate: optional(day),
  carrier: field.text(35),
  vendorCode: field.text(17),
  /** The supplier's GS1 company prefix, from which SSCCs are made. */
  ssccPrefix: optional(line(12).regex(/^\d{6,12}$/, "A GS1 company prefix has 6 to 12 digits.")),
  storage: optional(z.enum(keysOf(STORAGE), "Choose 0001, 0002, 0003 or 0004.")),
  lines: field.rows(deliveryLine),
});

export const VAT_CODES = { S: "Standard", Z: "Zero", X: "Exempt", A: "Mixed" };

const vatCode = z.enum(keysOf(VAT_CODES), "Choose S, Z, X or A.");

const invoiceLine = z
  .object({
    line: field.lineId,
    deliveryNumber: field.text(35),
    quantity: field.quantity,
    /** For each, before discount and VAT. */
    price: optional(field.price),
    discountPercent: optional(field.percent),
    vatCode,
    /** Of a mixed-rate product's price, the part that bears VAT. The rest is zero-rated. */
    standardPart: optional(field.price),
  })
  .superRefine(
    ({ quantity, price, vatCode: code, standardPart }, context) => {
      const fault = (path: string, message: string): void =>
        context.addIssue({ code: "custom", path: [path], message });
      if (quantity === "0") return;
      if (!price) fault("price", "Give a price.");
      else if (code === "A" && (!standardPart || compare(standardPart, price) >= 0)) {
        fault("standardPart", "Give the part of the price that bears VAT.");
      }
    },
    { when: ({ issues }) => issues.length === 0 },
  );

const charge = z.object({
  code: line(3).toUpperCase().regex(CHARGE_CODE, "Give a BIC charge code, such as Z13."),
  description: field.text(40),
  amount: field.price,
  vatCode: vatCode.exclude(["A"], "Choose S, Z or X."),
});

export const invoiceFigures = z.object({
  /** The standard rate. */
  vatRate: field.percent.default("20"),
  days: optional(wholeNumber(0, 999)),
  settlementPercent: optional(field.percent),
  lines: field.rows(invoiceLine),
  charges: z.array(charge).max(20).default([]),
});

export const invoice = invoiceFigures.extend({
  id,
  ...field.inSyntax,
  number: field.text(17),
  date: optional(day),
  taxPoint: optional(day),
  vatNumber: field.text(17),
  address: field.address,
  postcode: field.text(8),
});
