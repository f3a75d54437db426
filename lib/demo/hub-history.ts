import { expireEntries } from "@/lib/mail/queues/expire-entries";
import { setSuspended } from "@/lib/partners/adjust-partner";
import { requireMailbox } from "@/lib/partners/directory";
import { addPartner } from "@/lib/partners/save-partner";
import { DAY, HOUR, later, MINUTE } from "@/lib/platform/time";
import * as cast from "./companies";
import { planInvoices } from "./invoices";
import { planRecordFiles } from "./record-files";
import type { Script } from "./script";
import { actOnNewest, type Message, pickUp, send, Traders } from "./traffic";

const DAYS = 35;
const TRADES = [cast.BOOK_TRADE, cast.PAINT_TRADE, cast.EXPORT_TRADE, cast.US_TRADE, cast.SHOP_TRADE];

/** How many days ago each mailbox was last emptied. Prairie's software has stopped, and Quayside's long since. */
const LAST_PICKUP = {
  HARBOUR: 0,
  LARKFIELD: 0,
  THISTLE: 0,
  OAKHOLLOW: 0,
  MILLBROOK: 0,
  FJALLRO: 0,
  PRAIRIE: 6,
  QUAYSIDE: 24,
};
const QUAYSIDE_SUSPENDED = 10;

/** Files are written in the order in which they are sent, so that control numbers rise with time. */
type Plan = { at: Date; write(): void }[];

function planRoutine(script: Script, traders: Traders, plan: Plan): void {
  const midnight = new Date(script.now.toISOString().slice(0, 10));
  for (let ago = DAYS; ago >= 0; ago--) {
    const day = later(midnight, -ago * DAY);
    const busyness = [0, 6].includes(day.getUTCDay()) ? 0.2 : 1;
    for (const trade of TRADES.filter((each) => each !== cast.SHOP_TRADE || ago > QUAYSIDE_SUSPENDED + 2)) {
      const count = Math.floor(trade.orders * busyness * (0.6 + script.random() * 0.8) + script.random());
      for (let made = 0; made < count; made++) {
        const placed = later(day, script.between(7 * 60, 16 * 60) * MINUTE);
        const despatched = later(placed, DAY + script.between(0, 120) * MINUTE);
        const order = traders.newOrder(trade, placed);
        const feedback = trade === cast.EXPORT_TRADE ? "STATUS" : undefined;
        plan.push(
          { at: placed, write: () => post(script, placed, traders.write("order", order, placed), feedback) },
          { at: despatched, write: () => post(script, despatched, traders.write("delivery", order, despatched)) },
          { at: despatched, write: () => traders.delivered.push(order) },
        );
      }
    }
    for (const [mailbox, last] of Object.entries(LAST_PICKUP)) {
      const at = later(day, 17 * HOUR + script.between(0, 150) * MINUTE);
      if (ago >= last && at < later(script.now, -4 * HOUR)) script.at(at, (ctx) => pickUp(ctx, mailbox));
    }
    script.at(later(day, 23 * HOUR), expireEntries);
  }
}

function post(script: Script, at: Date, message: Message, feedback?: string): void {
  script.at(at, (ctx) => send(ctx, message, { feedback }));
}

/** A few things for the desk to put right, and some that only show what the hub can do. */
function planIncidents(script: Script, traders: Traders, plan: Plan): void {
  const ago = (hours: number): Date => later(script.now, -hours * HOUR);
  const order = (trade: cast.Trade, at: Date, test = false): Message =>
    traders.write("order", traders.newOrder(trade, at), at, test);
  const incident = (hours: number, write: (at: Date) => Message): void => {
    plan.push({ at: ago(hours), write: () => post(script, ago(hours), write(ago(hours))) });
  };
  const miscount = (message: Message): Message => ({
    ...message,
    text: message.text.replace(/MTR=(\d+)(?='\nMHD=3)/, (_, count: string) => `MTR=${Number(count) - 1}`),
  });

  const airport = { ...cast.BOOK_TRADE, buyer: cast.HARBOURSIDE_AIRPORT };
  for (const hours of [29, 21, 1.4]) incident(hours, (at) => order(airport, at));
  for (const hours of [400, 215, 2.6]) incident(hours, (at) => miscount(order(cast.BOOK_TRADE, at)));
  incident(0.8, (at) => miscount(order(cast.PAINT_TRADE, at)));
  incident(2.1, (at) => order({ ...cast.PAINT_TRADE, buyer: cast.THISTLEDOWN_TEST }, at, true));
  incident(3.5, (at) => {
    const resent = order(cast.US_TRADE, at);
    post(script, ago(3.1), resent);
    return resent;
  });
  incident(0.5, (at) => {
    const whole = order(cast.EXPORT_TRADE, at);
    return { ...whole, text: whole.text.slice(0, whole.text.indexOf("QTY")) };
  });
  incident(75, (at) => {
    // This one is never sent, which leaves a gap.
    order(cast.BOOK_TRADE, at);
    return order(cast.BOOK_TRADE, at);
  });
  incident(1.1, (at) => {
    const notes = [cast.EXPORT_TRADE, cast.US_TRADE].map((trade) =>
      traders.write("delivery", traders.newOrder(trade, later(at, -DAY)), at),
    );
    return { mailbox: "FENWRIGHT", filename: "despatch-batch.dat", text: notes.map(({ text }) => text).join("") };
  });

  const prices = cast.BOOK_TRADE.products.map(
    ({ code, description, pence }) => `${code},"${description}",${pence}\r\n`,
  );
  const priceList = {
    mailbox: "LARKFIELD",
    filename: "price-list.csv",
    text: `Code,Title,Pence\r\n${prices.join("")}`,
  };
  script.at(ago(20 * 24), (ctx) => send(ctx, priceList, { to: "QUAYSIDE", name: "PRICES", feedback: "$$PRICES" }));
  script.at(ago(3), (ctx) => send(ctx, priceList, { to: "HARBOUR", name: "PRICES", reference: "SPRING" }));
  script.at(ago(2.9), (ctx) => actOnNewest(ctx, "HARBOUR", "hold"));
  script.at(ago(2.5), (ctx) => actOnNewest(ctx, "LARKFIELD", "abort"));
  script.at(ago(1.8), (ctx) => actOnNewest(ctx, "THISTLE", "reload"));
  script.at(ago(QUAYSIDE_SUSPENDED * 24), async (ctx) => {
    await setSuspended(ctx, { id: (await requireMailbox(ctx.db, "QUAYSIDE")).partnerId, suspended: true });
  });
}

/** Nine partners and five weeks of their trade. */
export function planHubHistory(script: Script): void {
  cast.PARTNERS.forEach((partner, at) => {
    script.at(later(script.now, -(DAYS + 2) * DAY + at * HOUR), (ctx) => addPartner(ctx, partner));
  });
  const traders = new Traders(script);
  const plan: Plan = [];
  planRoutine(script, traders, plan);
  planIncidents(script, traders, plan);
  planInvoices(script, traders, (at, write) => plan.push({ at, write }));
  for (const { write } of plan.sort((a, b) => a.at.getTime() - b.at.getTime())) write();
  planRecordFiles(script);
}
