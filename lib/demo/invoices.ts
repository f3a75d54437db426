import {
  checkFile,
  type DocumentToWrite,
  findProfile,
  readEnvelopes,
  type TradeParty,
  writeAcknowledgement,
  writeDocuments,
  writeInterchange,
} from "@/lib/formats";
import { acknowledgeEntries } from "@/lib/mail/acks/acknowledge-entries";
import { saveProfile } from "@/lib/partners/profiles/change-profiles";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { HOUR, later } from "@/lib/platform/time";
import { BOOK_TRADE, type Company, EXPORT_TRADE, PAINT_TRADE, type Trade, US_TRADE } from "./companies";
import { ORDER, type Order } from "./documents";
import type { Script } from "./script";
import { type Message, send, type Traders } from "./traffic";

/** Takes something to write at a time. Files are written in time order, so that control numbers rise. */
type Schedule = (at: Date, write: () => void) => void;

const dayOf = (at: Date): string => at.toISOString().slice(0, 10);

function partyOf({ id, name }: Company): TradeParty {
  return /^\d{13}$/.test(id) ? { gln: id, name } : { code: id, name };
}

function invoiceFor({ trade, number, placed, lines }: Order, at: Date): DocumentToWrite {
  const vat = trade === PAINT_TRADE ? { vatCode: "S", vatRate: "20" } : { vatCode: "Z", vatRate: "0" };
  return {
    kind: "invoice",
    number: `N${number}`,
    date: dayOf(at),
    supplier: { ...partyOf(trade.supplier), vatNumber: "123456782" },
    buyer: partyOf(trade.buyer),
    deliverTo: partyOf(trade.buyer),
    currency: trade === US_TRADE ? "USD" : "GBP",
    terms: { days: "30" },
    lines: lines.map(({ product, quantity }) => ({
      ...vat,
      ...{ orderNumber: number, orderDate: dayOf(placed), deliveryNumber: `D${number}` },
      product: { gtin: product.code, description: product.description },
      quantity: String(quantity),
      listPrice: (product.pence / 100).toFixed(2),
      discountPercent: trade === BOOK_TRADE ? "35" : undefined,
    })),
  };
}

function planSettings(script: Script, at: Date): void {
  const rule = { kind: "required", severity: "error", message: "INVOIC", segment: "ILD", element: "TDES" } as const;
  const rules = [{ ...rule, note: "Thistledown's stores check goods in by name." }];
  const profile = { id: "thistledown", name: "Thistledown invoices", recognise: [], conventions: {}, rules };
  script.at(at, (ctx) => saveProfile(ctx, { version: 0, profile: { ...profile, format: "tradacoms" } }));
  const settings = { THISTLE: { receiveProfile: profile.id }, PRAIRIE: { acknowledge: "requested" } } as const;
  for (const [mailbox, chosen] of Object.entries(settings)) {
    script.at(later(at, HOUR), (ctx) => saveDocumentRules(ctx, { mailbox, rules: chosen }));
  }
}

/** Invoices in each standard, one with a wrong total, and acknowledgements accepted, rejected and awaited. */
export function planInvoices(script: Script, traders: Traders, schedule: Schedule): void {
  const ago = (hours: number): Date => later(script.now, -hours * HOUR);
  const post = (hours: number, write: (at: Date) => Message): void =>
    schedule(ago(hours), () => {
      const message = write(ago(hours));
      script.at(ago(hours), async (ctx) => {
        // The arrivals job would do this too, but only once the history has ended.
        const { entries } = await send(ctx, message);
        await acknowledgeEntries(
          ctx,
          entries.map(({ number }) => number),
        );
      });
    });
  const from = ({ through, mailbox }: Company, filename: string, text: string): Message => ({
    mailbox: through ?? mailbox,
    filename,
    text,
  });
  const invoice = (trade: Trade, date: Date, spoil = (text: string): string => text): Message => {
    const { supplier: sender, buyer: receiver, format } = trade;
    const document = invoiceFor(traders.toInvoice(trade), date);
    const control = String(traders.nextControl(sender, receiver));
    const generation = traders.nextGeneration("invoice", sender, receiver);
    const text = writeDocuments([document], {
      ...{ format, sender, receiver, date, generation, control },
      profile: trade === BOOK_TRADE ? findProfile("bic") : undefined,
      acknowledgementRequested: format !== "tradacoms",
    });
    return from(sender, `invoice-${document.number}.edi`, spoil(text));
  };
  const usOrder = (date: Date, spoil = (text: string): string => text): Message => {
    const { buyer: sender, supplier: receiver, format } = US_TRADE;
    const [order, control] = [traders.newOrder(US_TRADE, date), traders.nextControl(sender, receiver)];
    const envelope = { format, sender, receiver, date, control: String(control), groupControl: control };
    const text = writeInterchange({
      ...envelope,
      acknowledgementRequested: true,
      messages: ORDER.x12(order, date, control),
    });
    return from(sender, `order-${order.number}.x12`, spoil(text));
  };

  planSettings(script, ago(57));
  post(30, (at) => invoice(BOOK_TRADE, at));
  post(28, (at) => invoice(PAINT_TRADE, at));
  post(0.3, (at) =>
    invoice(PAINT_TRADE, at, (text) =>
      text.replace(/(?<=^TLR=.*\+)\d+(?='$)/m, (pence) => String(Number(pence) + 1800)),
    ),
  );

  let exported = "";
  post(3.8, (at) => invoice(EXPORT_TRADE, at, (text) => (exported = text)));
  post(3.3, (date) => {
    const [{ buyer, supplier }, bytes] = [EXPORT_TRADE, Buffer.from(exported)];
    const control = String(traders.nextControl(buyer, supplier));
    return from(
      buyer,
      "contrl.edi",
      writeAcknowledgement(readEnvelopes(bytes)[0]!, checkFile(bytes).findings, { control, date })!,
    );
  });
  post(0.7, (at) => invoice(US_TRADE, at));
  post(1.6, (at) => usOrder(at));
  post(0.6, (at) => usOrder(at, (text) => text.replace(/(?<=^BEG.*\*\d{4})\d\d(?=\d\d~)/m, "13")));
}
