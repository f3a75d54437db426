import { byId } from "@/lib/platform/access/schemas";
import { acknowledgeOrder } from "@/lib/trade/answer/acknowledge-order";
import { amendOrder, cancelOrder, chaseOrder } from "@/lib/trade/answer/change-order";
import { draftLetter, draftOrder, draftRequest } from "@/lib/trade/answer/drafts";
import { placeOrder } from "@/lib/trade/answer/place-order";
import { printRequest } from "@/lib/trade/answer/print-pallets";
import { readOrderLines } from "@/lib/trade/answer/read-order-lines";
import {
  acknowledgement,
  amendment,
  between,
  chosenLines,
  delivery,
  invoice,
  newOrder,
} from "@/lib/trade/answer/schemas";
import { sendDelivery } from "@/lib/trade/answer/send-delivery";
import { sendInvoice } from "@/lib/trade/answer/send-invoice";
import { attentionFilter, listMissedGenerations, listUnmatched } from "@/lib/trade/attention";
import { publishing, publishPrices } from "@/lib/trade/catalogue/publish-prices";
import { catalogueFilter, searchCatalogue } from "@/lib/trade/catalogue/search-catalogue";
import { getDocument, getOrder } from "@/lib/trade/orders/get-order";
import { countFilter, countLists, listOrders, orderFilter } from "@/lib/trade/orders/list-orders";
import {
  acceptDifferences,
  attachToOrder,
  dismissGenerations,
  dismissUnmatched,
  matchLine,
} from "@/lib/trade/remedies";
import { lineChoice, orderChoice } from "@/lib/trade/remedy-schemas";
import { draftReturnStep, returnDraftRequest } from "@/lib/trade/returns/draft-return";
import { getReturn, listReturns, returnFilter } from "@/lib/trade/returns/read-returns";
import { returnAuthorisation, returnConfirmation, returnRequest } from "@/lib/trade/returns/schemas";
import { authoriseReturn, confirmReturn, requestReturn } from "@/lib/trade/returns/send-returns";
import { CSV, type Details, op, type Operations, PDF, WHOLE } from "../operation";

const LETTER: Details = { status: 201, once: true, notes: "With `preview` nothing is sent, and the answer is 200." };

const SHEET = "A spreadsheet, or rows of text with `pasted=yes`.";

export const trade = {
  "GET /trade/orders": op("orders.read", "List orders, with their lines", listOrders, orderFilter),
  "GET /trade/orders/csv": op("orders.read", "Export orders, a row for each line", CSV, orderFilter, WHOLE),
  "GET /trade/orders/counts": op("orders.read", "Count each list of orders, up to 1,000", countLists, countFilter),
  "GET /trade/orders/draft": op("trade.work", "Draft an order", draftOrder, between),
  "POST /trade/order-lines": op("trade.work", "Read an order's lines from a spreadsheet", readOrderLines, between, {
    upload: SHEET,
    notes: "It stores nothing.",
  }),
  "POST /trade/orders": op("trade.work", "Place an order", placeOrder, newOrder, LETTER),
  "GET /trade/orders/{id}": op("orders.read", "Read an order, with its differences and timeline", getOrder, byId),
  "GET /trade/orders/{id}/{kind}": op("trade.work", "Draft a document for an order", draftLetter, draftRequest, {
    notes: "Its `values` can be posted back to the same address.",
  }),
  "POST /trade/orders/{id}/acknowledgement": op(
    "trade.work",
    "Acknowledge an order",
    acknowledgeOrder,
    acknowledgement,
    LETTER,
  ),
  "POST /trade/orders/{id}/delivery": op("trade.work", "Send a delivery note", sendDelivery, delivery, LETTER),
  "POST /trade/orders/{id}/invoice": op("trade.work", "Send an invoice", sendInvoice, invoice, LETTER),
  "POST /trade/orders/{id}/amendment": op("trade.work", "Amend an order", amendOrder, amendment, LETTER),
  "POST /trade/orders/{id}/cancellation": op(
    "trade.work",
    "Cancel lines, or all that is outstanding",
    cancelOrder,
    chosenLines,
    LETTER,
  ),
  "POST /trade/orders/{id}/chaser": op(
    "trade.work",
    "Chase lines, or all that is outstanding",
    chaseOrder,
    chosenLines,
    LETTER,
  ),
  "POST /trade/orders/{id}/accept": op("trade.work", "Accept an order's differences", acceptDifferences, byId),
  "GET /trade/documents/{id}": op("orders.read", "Read a document", getDocument, byId),
  "GET /trade/documents/{id}/{sheet}": op("orders.read", "Print a delivery's labels or manifest", PDF, printRequest),
  "GET /trade/unmatched": op("trade.read", "List documents that fit no order", listUnmatched, attentionFilter),
  "POST /trade/unmatched/{id}/attach": op("trade.work", "Attach a document to an order", attachToOrder, orderChoice),
  "POST /trade/unmatched/{id}/match": op(
    "trade.work",
    "Match a stray line to a line of its order",
    matchLine,
    lineChoice,
    { notes: "`place` is from the order's `strays`." },
  ),
  "POST /trade/unmatched/{id}/dismiss": op("trade.work", "Dismiss an unmatched document", dismissUnmatched, byId),
  "GET /trade/generations": op("trade.read", "List missed file generations", listMissedGenerations, attentionFilter),
  "POST /trade/generations/{id}/dismiss": op("trade.work", "Dismiss missed generations", dismissGenerations, byId),
  "GET /trade/returns": op("trade.read", "List returns", listReturns, returnFilter),
  "GET /trade/returns/csv": op("trade.read", "Export returns", CSV, returnFilter, WHOLE),
  "POST /trade/returns": op("trade.work", "Request a return", requestReturn, returnRequest, LETTER),
  "GET /trade/returns/{id}": op("trade.read", "Read a return, with its books and steps", getReturn, byId),
  "GET /trade/returns/{id}/{step}": op("trade.work", "Draft a return's next step", draftReturnStep, returnDraftRequest),
  "POST /trade/returns/{id}/authorisation": op(
    "trade.work",
    "Authorise a return",
    authoriseReturn,
    returnAuthorisation,
    LETTER,
  ),
  "POST /trade/returns/{id}/confirmation": op(
    "trade.work",
    "Confirm what is sent back",
    confirmReturn,
    returnConfirmation,
    LETTER,
  ),
  "GET /trade/catalogue": op("trade.read", "Search the catalogue", searchCatalogue, catalogueFilter),
  "GET /trade/catalogue/csv": op("trade.read", "Export the catalogue, a row for each price", CSV, catalogueFilter, {
    ...WHOLE,
    notes: "With `template=yes` it has only the header.",
  }),
  "POST /trade/catalogue": op("trade.work", "Publish prices", publishPrices, publishing, { ...LETTER, upload: SHEET }),
} satisfies Operations;
