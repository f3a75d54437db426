import { penceToDecimal } from "@/lib/formats/sheets";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { addPartner } from "@/lib/partners/save-partner";
import type { Context } from "@/lib/platform/context";
import { addDays, DAY, HOUR, later } from "@/lib/platform/time";
import { acknowledgeOrder } from "@/lib/trade/answer/acknowledge-order";
import { amendOrder, cancelOrder, chaseOrder } from "@/lib/trade/answer/change-order";
import { type Draft, draftLetter } from "@/lib/trade/answer/drafts";
import { packPallets } from "@/lib/trade/answer/pack-pallets";
import { placeOrder } from "@/lib/trade/answer/place-order";
import { sendDelivery } from "@/lib/trade/answer/send-delivery";
import { sendInvoice } from "@/lib/trade/answer/send-invoice";
import { publishPrices } from "@/lib/trade/catalogue/publish-prices";
import { listOrders } from "@/lib/trade/orders/list-orders";
import { listReturns } from "@/lib/trade/returns/read-returns";
import { authoriseReturn, confirmReturn, requestReturn } from "@/lib/trade/returns/send-returns";
import type { LetterKind } from "@/lib/trade/words";
import { COPPERGATE, INKWELL, mailbox, MARRAM, NOVELS, TIMBER, SAWPIT } from "./companies";
import type { Script, Step } from "./script";
import { pickUp } from "./traffic";

const COMPANIES = [COPPERGATE, SAWPIT, INKWELL, MARRAM];
const STORES = { buyer: COPPERGATE.mailbox, supplier: SAWPIT.mailbox };
const BOOKSHOP = { buyer: INKWELL.mailbox, supplier: MARRAM.mailbox };

type Run = Step["run"];
/** Plans steps for so many days ago, and gives days by their distance from today. */
type Diary = { on(ago: number, ...runs: Run[]): void; day(ahead: number): string };

/** Fills in one of an order's forms as the desk would, and hands it on. */
function form<Kind extends LetterKind>(
  number: string,
  kind: Kind,
  send: (ctx: Context, values: Draft<Kind>["values"]) => Promise<unknown>,
): Run {
  return async (ctx) => {
    const [order] = (await listOrders(ctx, { number })).items;
    return send(ctx, (await draftLetter(ctx, { id: order!.id, kind })).values as Draft<Kind>["values"]);
  };
}

function planStores({ on, day }: Diary): void {
  const place =
    (number: string, due: number): Run =>
    (ctx) =>
      placeOrder(ctx, {
        ...{ ...STORES, number, earliest: day(due), vendorCode: "500731", location: "D014", postcode: "ZZ4 1DC" },
        ...{ locationName: "Coppergate North DC", address: "Canal Wharf\nAldermoor" },
        lines: TIMBER.map(({ code, description, pence }, at) => ({
          product: code,
          description,
          quantity: 120 - 40 * at,
          unitPrice: penceToDecimal(pence),
        })),
      });
  const deliver = (number: string, quantities: number[] = []): Run =>
    form(number, "delivery", (ctx, values) => {
      const loaded = values.lines.map((line, at) => ({
        ...line,
        quantity: quantities[at] ?? line.quantity,
        perPallet: "40",
      }));
      const lines = packPallets(loaded)!.map((pallets, at) => ({ ...loaded[at]!, pallets }));
      return sendDelivery(ctx, { ...values, lines, ssccPrefix: SAWPIT.id.slice(0, 7) });
    });
  const invoice = (number: string, price?: string): Run =>
    form(number, "invoice", (ctx, values) => {
      const lines = values.lines.map((line, at) => (at === 1 && price ? { ...line, price } : line));
      return sendInvoice(ctx, {
        ...values,
        lines,
        vatNumber: "123456782",
        address: "Sawpit Lane\nAldermoor",
        postcode: "ZZ9 2WT",
      });
    });
  const raise = form("400210104", "amendment", (ctx, values) => {
    const lines = values.lines!.map((line, at) => ({ ...line, quantity: [160, 80, 0][at]! }));
    return amendOrder(ctx, { ...values, lines });
  });

  on(19, place("400210101", -14));
  on(16, deliver("400210101", [80, 40, 0]));
  on(14, deliver("400210101"), invoice("400210101"));
  on(11, place("400210102", -7), place("400210103", -3));
  on(8, deliver("400210102"), invoice("400210102", "22.75"));
  on(5, deliver("400210103", [120, 40, 0]), place("400210104", 3), place("400210105", 12));
  on(2, raise, form("400210105", "cancellation", cancelOrder));
  on(1, place("400210106", 6));
}

function planBookshop({ on, day }: Diary): void {
  const rows = NOVELS.map(({ code, description, pence }) => [
    code,
    description,
    MARRAM.name,
    penceToDecimal(pence),
    "",
    "Z",
  ]);
  const rise = [NOVELS[0]!.code, "", "", "10.99", day(20), "Z"];
  const content = [["ISBN", "Title", "Publisher", "Price", "From", "VAT code"], ...rows, rise]
    .map((row) => row.join("\t"))
    .join("\n");
  const place =
    (number: string, due: number, count: number): Run =>
    (ctx) => {
      const lines = NOVELS.slice(0, count).map(({ code, description, pence }) => ({
        product: code,
        description,
        quantity: 10,
        retailPrice: penceToDecimal(pence),
      }));
      return placeOrder(ctx, { ...BOOKSHOP, profile: "bic", number, latest: day(due), lines });
    };
  const answer = (number: string, reply: "accepted" | "discontinued"): Run =>
    form(number, "acknowledgement", (ctx, values) =>
      acknowledgeOrder(ctx, { ...values, lines: values.lines!.map((line) => ({ ...line, reply })) }),
    );
  const invoice = form("IL-2041", "invoice", (ctx, values) => {
    const lines = values.lines.map((line) => ({ ...line, discountPercent: 40 }));
    const charges = [{ code: "Z13", description: "Postage and packing", amount: "7.50", vatCode: "Z" as const }];
    return sendInvoice(ctx, { ...values, lines, charges, vatNumber: "123456782" });
  });
  on(20, (ctx) => publishPrices(ctx, { ...BOOKSHOP, content, replacement: true }));
  on(18, place("IL-2041", -12, 4), place("IL-2042", -2, 2));
  on(15, form("IL-2041", "delivery", sendDelivery), invoice, answer("IL-2042", "accepted"));
  on(
    6,
    place("IL-2043", 9, 1),
    answer("IL-2043", "discontinued"),
    place("IL-2044", -1, 3),
    form("IL-2044", "delivery", sendDelivery),
  );
  on(1, form("IL-2042", "chaser", chaseOrder));

  const books = NOVELS.slice(0, 2).map(({ code, description }) => ({
    isbn: code,
    title: description,
    quantity: 4,
    reason: "B00",
  }));
  const latest = async (ctx: Context): Promise<{ id: number; rans: string[] }> =>
    (await listReturns(ctx, BOOKSHOP)).items[0]!;
  const request: Run = (ctx) => requestReturn(ctx, { ...BOOKSHOP, lines: books });
  const authorise: Run = async (ctx) => {
    const lines = books.map((book, at) => ({
      ...book,
      decision: at === 0 ? ("authorise" as const) : ("refuse" as const),
      unitValue: "5.99",
      discount: 40,
    }));
    return authoriseReturn(ctx, { id: (await latest(ctx)).id, returnAddress: "Returns Bay, Dune Road, Marram", lines });
  };
  on(9, request, authorise, async (ctx) => {
    const { id, rans } = await latest(ctx);
    return confirmReturn(ctx, { id, ran: rans[0]!, lines: [{ isbn: books[0]!.isbn, quantity: 3 }] });
  });
  on(3, request, authorise);
}

/** Two pairs of partners who work through the desk's own forms, with an order in each state. */
export function planTradeHistory(script: Script): void {
  const today = script.now.toISOString().slice(0, 10);
  const diary: Diary = {
    on: (ago, ...runs) => runs.forEach((run, at) => script.at(later(script.now, -ago * DAY + at * HOUR), run)),
    day: (ahead) => addDays(today, ahead),
  };
  const rules = { sendProfile: "bq-store-orders", receiveProfile: "bq-asn" };
  diary.on(
    22,
    ...COMPANIES.map(
      (company): Run =>
        (ctx) =>
          addPartner(ctx, { name: company.name, mailboxes: [mailbox(company, { retentionDays: 30 })] }),
    ),
    (ctx) => saveDocumentRules(ctx, { mailbox: COPPERGATE.mailbox, rules }),
  );
  planStores(diary);
  planBookshop(diary);
  diary.on(
    0.5,
    ...COMPANIES.map(
      (company): Run =>
        (ctx) =>
          pickUp(ctx, company.mailbox),
    ),
  );
}
