import type { Decimal } from "../grammar/decimal";
import type { Returns } from "../returns";
import type { EdiFormat } from "../scan-types";
import type { Amounts } from "../tradacoms/invoice-columns";

/* Dates are YYYY-MM-DD. A value that a file leaves out, or that cannot be read, is absent. It is all plain JSON. */

export type { Amounts, Decimal };

/** The first and last of the file's segments that something was read from, counted from 0. */
export interface Source {
  first: number;
  last: number;
}

export interface TradeParty {
  gln?: string;
  /** Any other code, such as a vendor or store number. */
  code?: string;
  name?: string;
  address?: string[];
  city?: string;
  region?: string;
  postcode?: string;
  country?: string;
  vatNumber?: string;
}

export interface Product {
  /** An EAN, ISBN-13 or other GS1 number. */
  gtin?: string;
  supplierCode?: string;
  buyerCode?: string;
  description?: string;
}

/** TRADACOMS registered text that has no field of its own. */
export interface CodedText {
  code: string;
  text: string;
}

/** Where a document was read from. */
export interface Origin {
  format: EdiFormat;
  /** Which of the file's interchanges, from 0. */
  interchange: number;
  sender: string;
  receiver: string;
  control: string;
  test: boolean;
  messageType: string;
  messageReference: string;
  profile?: string;
  /** From FIL. A retransmission has the same generation and a later version. */
  generation?: number;
  version?: number;
  fileDate?: string;
}

export interface DocumentBase {
  /** Empty if the document gives none. */
  number: string;
  date?: string;
  buyer: TradeParty;
  supplier: TradeParty;
  deliverTo?: TradeParty;
  currency?: string;
  notes?: string[];
  texts?: CodedText[];
  origin?: Origin;
  source?: Source;
}

export interface LineBase {
  /** Its number in its own document. TRADACOMS always numbers lines by position. */
  number?: string;
  product: Product;
  /** Traded units. */
  quantity?: Decimal;
  unit?: string;
  /** Consumer units in a traded unit. */
  packSize?: Decimal;
  texts?: CodedText[];
  source?: Source;
}

/** The order line that a line answers. */
export interface OrderLink {
  orderNumber?: string;
  orderDate?: string;
  /** The order line's `reference`, or else its `number`. */
  orderLine?: string;
}

export interface OrderLine extends LineBase {
  /** The buyer's own reference, which later documents quote. */
  reference?: string;
  /** For goods ordered by weight or length, in `unit`. */
  measure?: Decimal;
  /** After discount and before VAT. */
  unitPrice?: Decimal;
  retailPrice?: Decimal;
  discountPercent?: Decimal;
  /** Whether to keep it on order if it is out of stock. */
  backOrder?: boolean;
  change?: "amended" | "cancelled";
  notes?: string[];
}

export interface Order extends DocumentBase {
  kind: "order";
  purpose: "new" | "amendment" | "cancellation" | "chaser";
  /** B&Q's returns orders, and the three that M&S sends. */
  variety?: "return" | "final" | "depot-split" | "customer";
  /** An EDIFACT or X12 amendment that gives only the lines that change, and does not replace the order. */
  partial?: boolean;
  contract?: string;
  earliest?: string;
  latest?: string;
  instructions?: string[];
  lines: OrderLine[];
}

export interface ResponseLine extends LineBase, Pick<OrderLink, "orderLine"> {
  status: "accepted" | "changed" | "back-ordered" | "rejected";
  /** `quantity` is how many will be supplied. */
  ordered?: Decimal;
  unitPrice?: Decimal;
  deliveryDate?: string;
}

export interface OrderResponse extends DocumentBase, Omit<OrderLink, "orderLine"> {
  kind: "order-response";
  status: "accepted" | "changed" | "rejected";
  lines: ResponseLine[];
}

/** The part of a line that is on one pallet or in one carton. */
export interface Packed {
  /** Usually an SSCC. */
  id: string;
  innerId?: string;
  quantity?: Decimal;
  storage?: string;
  site?: string;
  source?: Source;
}

export interface DeliveryLine extends LineBase, OrderLink {
  /** No more will come for this order line. */
  final?: boolean;
  notes?: string[];
  packages?: Packed[];
}

export interface Delivery extends DocumentBase {
  kind: "delivery";
  /** `date` is that of despatch. */
  deliveryDate?: string;
  carrier?: string;
  /** It is part of a larger order. */
  split?: boolean;
  lines: DeliveryLine[];
}

export interface InvoiceLine extends LineBase, OrderLink {
  deliveryNumber?: string;
  deliveryDate?: string;
  /** Before discount and VAT. */
  listPrice?: Decimal;
  discountPercent?: Decimal;
  discountAmount?: Decimal;
  /** After discount and before VAT. */
  unitPrice?: Decimal;
  amount?: Decimal;
  retailPrice?: Decimal;
  vatCode?: string;
  vatRate?: Decimal;
  /** A mixed-rate product is a `whole` line, which counts towards no total, and then a `part` for each rate. */
  mixed?: "whole" | "part";
  /** A sundry charge, on the line before or on the whole invoice. Its code is the product's `supplierCode`. */
  charge?: "line" | "invoice";
  /** Its amount is taken off the totals. */
  credit?: boolean;
}

export interface VatSubtotal extends Partial<Amounts> {
  vatCode?: string;
  vatRate?: Decimal;
  source?: Source;
}

export interface Invoice extends DocumentBase {
  kind: "invoice";
  /** It is not the VAT document. */
  copy?: boolean;
  creditNote?: boolean;
  taxPoint?: string;
  terms?: { dueDate?: string; days?: string; discountPercent?: Decimal };
  lines: InvoiceLine[];
  /** As the file states them. Writing works them out again. */
  subtotals: VatSubtotal[];
  totals: Partial<Amounts> & { source?: Source };
}

export interface Price {
  price?: Decimal;
  currency?: string;
  from?: string;
  until?: string;
  vatCode?: string;
  discountGroup?: string;
}

export interface PriceLine extends LineBase {
  change: "add" | "amend" | "delete" | "report";
  from?: string;
  until?: string;
  availability?: string;
  availableOn?: string;
  /** The location number of the supplier that now has it. */
  newSupplier?: string;
  author?: string;
  publisher?: string;
  binding?: string;
  published?: string;
  prices: Price[];
}

export interface PriceList extends DocumentBase {
  kind: "price-list";
  /** It replaces the supplier's whole list, and does not only change it. */
  replacement: boolean;
  lines: PriceLine[];
}

export type EdiDocument = Order | OrderResponse | Delivery | Invoice | PriceList;

/** Returns keep the shape of their records. Their kinds are `request`, `authorisation` and `confirmation`. */
export type TradeDocument = EdiDocument | Returns;
