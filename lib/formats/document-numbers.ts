import type { DeliveryAck } from "./delivery-ack";
import type { Segment } from "./scan-types";

/** What a delivery acknowledgement says of one message. */
export interface DocumentNumbers {
  transactionType: DeliveryAck["transactionType"];
  orderNumber?: string;
  invoiceNumber?: string;
}

/** A tag, and the element whose first component is wanted. In an RFF it is the component after the qualifier. */
type Place = [tag: string, element: number] | [tag: "RFF", qualifier: string];

interface Sources {
  transactionType: DocumentNumbers["transactionType"];
  orderNumber: Place[];
  invoiceNumber?: Place[];
}

/** By message type. EDIFACT and TRADACOMS share some names, but none of these tags. */
const SOURCES: Record<string, Sources> = {
  "850": { transactionType: "850", orderNumber: [["BEG", 2]] },
  "855": { transactionType: "855", orderNumber: [["BAK", 2]] },
  "856": { transactionType: "856", orderNumber: [["PRF", 0]] },
  "810": { transactionType: "810", orderNumber: [["BIG", 3]], invoiceNumber: [["BIG", 1]] },
  ORDERS: {
    transactionType: "850",
    orderNumber: [
      ["ORD", 0],
      ["BGM", 1],
    ],
  },
  ORDRSP: { transactionType: "855", orderNumber: [["RFF", "ON"]] },
  ACKMNT: { transactionType: "855", orderNumber: [["AOR", 0]] },
  DESADV: { transactionType: "856", orderNumber: [["RFF", "ON"]] },
  DELIVR: { transactionType: "856", orderNumber: [["ORF", 1]] },
  INVOIC: {
    transactionType: "810",
    orderNumber: [
      ["ODD", 1],
      ["RFF", "ON"],
    ],
    invoiceNumber: [
      ["IRF", 0],
      ["BGM", 1],
    ],
  },
};

/** The tag that opens a message, and the element that gives its type. */
const HEADERS: Record<string, number> = { ST: 0, UNH: 1, MHD: 1 };

function valueAt({ tag, elements }: Segment, places: Place[] = []): string | undefined {
  const at = places.find(([wanted]) => wanted === tag)?.[1];
  if (at === undefined) return undefined;
  const value = typeof at === "number" ? elements[at]?.[0] : elements[0]?.[0] === at ? elements[0][1] : undefined;
  return value?.trim() || undefined;
}

/** Gathers, from segments in order, the first order and invoice number of each message that can be acknowledged. */
export class DocumentNumberReader {
  readonly documents: DocumentNumbers[] = [];
  private open: { sources: Sources; numbers: DocumentNumbers } | undefined;

  constructor(private readonly limit: number) {}

  read(segment: Segment): void {
    if (Object.hasOwn(HEADERS, segment.tag)) {
      const type = segment.elements[HEADERS[segment.tag]!]?.[0] ?? "";
      const sources = Object.hasOwn(SOURCES, type) && this.documents.length < this.limit ? SOURCES[type] : undefined;
      this.open = sources && { sources, numbers: { transactionType: sources.transactionType } };
      if (this.open) this.documents.push(this.open.numbers);
    } else if (this.open) {
      const { sources, numbers } = this.open;
      numbers.orderNumber ??= valueAt(segment, sources.orderNumber);
      numbers.invoiceNumber ??= valueAt(segment, sources.invoiceNumber);
    }
  }
}
