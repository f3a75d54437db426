import { workOutInvoice, type WorkedInvoice } from "../documents/work-out-invoice";
import { cannotWrite, runs, type DocumentToWrite } from "../documents/writing";
import type { SegmentToWrite } from "../edi/write-segment";
import { builder, mapped } from "../grammar/build-segment";
import { codeFor, lookUp } from "../grammar/tables";
import { grammarFor } from "../profiles/overlay";
import type { Profile } from "../profiles/schema";
import type { InterchangeToWrite, MessageToWrite } from "../write-interchange";
import { FILE_KINDS } from "./grammar";
import { sumAmounts } from "./invoice-columns";
import { PURPOSES, VAT_RATE } from "./mappings";
import { amountValues, writeDelivery, writeInvoice, writeOrder, writePriceList } from "./write-messages";
import { coded, narrativeRows, writeNarrative, writeParty, type Writing } from "./write-parts";

export interface FileNumbers {
  /** FIL's generation, from 1 to 9999 in the partner's sequence. TRADACOMS needs it. */
  generation?: number;
  /** 1, unless the file is being sent again. */
  version?: number;
}

function transactionOf(document: DocumentToWrite): string | undefined {
  switch (document.kind) {
    case "order":
      return document.variety === "final" && document.purpose === "new" ? "0460" : codeFor(PURPOSES, document.purpose);
    case "delivery":
      return "0660";
    case "invoice":
      return document.creditNote ? cannotWrite("A credit note", "TRADACOMS") : document.copy ? "0709" : "0700";
    case "price-list":
      return document.replacement ? "9020" : "9021";
    default:
      return undefined;
  }
}

function writeSummary({ build }: Writing, invoices: WorkedInvoice[]): SegmentToWrite[] {
  const rows = invoices.flatMap(({ subtotals }) => subtotals);
  const key = ({ vatCode, vatRate }: (typeof rows)[number]): string => `${vatCode} ${Number(vatRate)}`;
  return runs(
    rows.toSorted((a, b) => (key(a) < key(b) ? -1 : 1)),
    key,
  ).map((rate, i) =>
    build("VRS", { SEQA: i + 1, ...mapped(VAT_RATE, rate[0]), ...amountValues("VRS", sumAmounts(rate)) }),
  );
}

/** The detail messages, the summary if there is one, and the trailer's one segment. */
function writeBody(
  writing: Writing,
  documents: readonly DocumentToWrite[],
): { details: SegmentToWrite[][]; summary?: SegmentToWrite[]; totals: SegmentToWrite } {
  const { build } = writing;
  const count = documents.length;
  const invoices = documents.filter((item) => item.kind === "invoice").map(workOutInvoice);
  if (invoices.length > 0) {
    const totals = build("TOT", {
      ...amountValues("TOT", sumAmounts(invoices.map((invoice) => invoice.totals))),
      FTNI: count,
    });
    return {
      details: invoices.map((invoice) => writeInvoice(writing, invoice)),
      summary: writeSummary(writing, invoices),
      totals,
    };
  }
  const orders = documents.filter((item) => item.kind === "order");
  if (orders.length > 0)
    return { details: orders.map((order) => writeOrder(writing, order)), totals: build("OFT", { FTOR: count }) };
  const deliveries = documents.filter((item) => item.kind === "delivery");
  if (deliveries.length > 0)
    return { details: deliveries.map((item) => writeDelivery(writing, item)), totals: build("DFT", { FTDE: count }) };
  const lists = documents.filter((item) => item.kind === "price-list");
  return {
    details: lists.map((list) => writePriceList(writing, list)),
    totals: build("PVT", { NOPR: lists.flatMap((list) => list.lines).length }),
  };
}

/** One TRADACOMS file: its header message, a message for each document, and its trailers. */
export function writeTradacomsFile(
  documents: readonly DocumentToWrite[],
  envelope: Omit<InterchangeToWrite, "messages"> & FileNumbers,
  profile: Profile | undefined,
): InterchangeToWrite {
  const first = documents[0]!;
  if (first.kind === "order-response") cannotWrite("An order response", "TRADACOMS");
  const grammar = grammarFor("tradacoms", profile);
  const conventions = profile?.conventions ?? {};
  const writing = { build: builder(grammar), conventions };
  const { build } = writing;
  const kind = FILE_KINDS[first.kind];

  const writeHeader = (document: DocumentToWrite): SegmentToWrite[] => {
    const { currency = "GBP", number, date } = document;
    const versions = (lookUp(conventions.narratives, kind.header) ?? []).map((DNAC) => ({ DNAC }));
    return [
      build("TYP", { TCDE: transactionOf(document) }),
      writeParty(writing, "SDT", document.supplier),
      writeParty(writing, "CDT", document.buyer),
      ...writeNarrative(
        writing,
        [],
        [
          ...versions,
          ...narrativeRows(coded("073", currency !== "GBP" || conventions.currency ? currency : undefined)),
        ],
      ),
      build("FIL", {
        FLGN: envelope.generation,
        FLVN: envelope.version ?? 1,
        FLDT: envelope.date.toISOString().slice(0, 10),
      }),
      ...(document.kind === "price-list" && number ? [build("PLR", { PLND: number, DACH: date })] : []),
    ];
  };
  if (documents.some(({ kind }) => kind === "order-response") || runs(documents, writeHeader).length > 1) {
    throw new Error(
      "The documents of one TRADACOMS file must have the same kind, purpose, buyer, supplier and currency.",
    );
  }
  if (documents.some(({ lines }) => lines.length === 0)) cannotWrite("A document with no lines", "TRADACOMS");

  const message = (type: string, segments: SegmentToWrite[]): MessageToWrite => ({
    type,
    version: grammar.messages.get(type)!.version,
    segments,
  });
  const { details, summary, totals } = writeBody(writing, documents);
  const messages = [
    message(kind.header, writeHeader(first)),
    ...details.map((segments) => message(kind.detail, segments)),
    ...(summary ? [message(FILE_KINDS.invoice.summary, summary)] : []),
    message(kind.trailer, [totals]),
  ];
  if (conventions.reconciliation)
    messages.push(message("RSGRSG", [build("RSG", { RSGA: envelope.control, RSGB: envelope.receiver.id })]));
  return {
    application: lookUp(conventions.applications, transactionOf(first)),
    syntax: conventions.syntax,
    priority: conventions.priority,
    ...envelope,
    receiver: { ...envelope.receiver, name: conventions.receiverName ?? envelope.receiver.name },
    messages,
  };
}
