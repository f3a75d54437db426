import type {
  Decimal,
  Delivery,
  Invoice,
  Order,
  OrderLine,
  OrderResponse,
  ResponseLine,
  TradeParty,
} from "@/lib/formats";
import type { Stage, Syntax } from "../words";

export type OrderDocument = Order | OrderResponse | Delivery | Invoice;

/** A document, as far as it is about one order. */
export interface Filed<Data extends OrderDocument = OrderDocument> {
  linkId: number;
  documentId: number;
  fileId: number;
  position: number;
  format: Syntax;
  receivedAt: Date;
  correctedBy: number | null;
  /** The order number that it gives. */
  quoted: string;
  /** The order lines that a person chose, by the place of the document's line. */
  choices: Record<string, string>;
  data: Data;
}

/** The part of a delivery or an invoice that is for one order line. */
export interface Movement {
  documentId: number;
  number: string;
  date: string;
  quantity: Decimal;
  /** The delivery that an invoice quotes. */
  deliveryNumber?: string;
  unitPrice?: Decimal;
}

export interface Difference {
  about: "answer" | "delivered" | "invoiced" | "price" | "product";
  text: string;
}

export interface FollowedLine extends Omit<OrderLine, "change" | "source"> {
  /** It lasts while the line does, whatever is added before it. */
  id: string;
  number: string;
  location: string;
  /** 0 once it is cancelled. */
  quantity: Decimal;
  /** As first ordered. */
  original: Decimal;
  cancelled?: { on: string; quantity: Decimal };
  returned?: Decimal;
  answer?: Pick<ResponseLine, "status" | "quantity" | "unitPrice" | "deliveryDate"> & { reason?: string };
  deliveries: Movement[];
  invoices: Movement[];
  /** The supplier has said that no more will come. */
  final?: boolean;
  delivered: Decimal;
  invoiced: Decimal;
  /** What a delivery notice may still have. */
  undelivered: Decimal;
  /** The same, or what is left to invoice where invoices serve as the notices. */
  outstanding: Decimal;
  differences: Difference[];
}

/** A sentence, and the segment that it comes from. */
export interface Remark {
  text: string;
  segment?: number;
}

/** A document's line that matches none of the order's. */
export interface Stray extends Remark {
  linkId: number;
  fileId: number;
  place: number;
}

/** What one document did to the order. */
export interface Step {
  filed: Filed;
  changes: Remark[];
  /** Why it counts for nothing, if it does not. */
  setAside?: string;
}

export interface OrderState {
  header: Omit<Order, "lines">;
  /** The document that placed it, or else the first that amended it. */
  placed: Filed<Order>;
  lines: FollowedLine[];
  /** Where its lines go, by location. */
  sites: Map<string, TradeParty>;
  strays: Stray[];
}

export interface FollowedOrder extends OrderState {
  stage: Stage;
  uninvoiced: boolean;
  /** Those of all its lines, and its strays, as sentences. */
  differences: string[];
  steps: Step[];
}
