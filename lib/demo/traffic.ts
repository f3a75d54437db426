import { writeInterchange } from "@/lib/formats";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { sendFile } from "@/lib/mail/intake/send-file";
import type { SendOptions } from "@/lib/mail/intake/schemas";
import { actOnEntries } from "@/lib/mail/queues/act-on-entries";
import { beginPickups } from "@/lib/mail/queues/download-entries";
import { listEntries } from "@/lib/mail/queues/list-entries";
import type { EntryAction } from "@/lib/mail/queues/states";
import { asSystem, type Context } from "@/lib/platform/context";
import type { Company, Trade } from "./companies";
import { DELIVERY_NOTE, type Order, ORDER } from "./documents";
import type { Script } from "./script";

export interface Message {
  /** The mailbox that hands it in. */
  mailbox: string;
  filename: string;
  text: string;
}

const EXTENSIONS = { tradacoms: "tra", edifact: "edi", x12: "x12" };

function asPartner(ctx: Context, mailbox: string): Context {
  return asSystem(ctx, `${mailbox} (demo)`);
}

export function send(ctx: Context, { mailbox, filename, text }: Message, options: SendOptions = {}): Promise<Receipt> {
  return sendFile(asPartner(ctx, mailbox), {
    mailbox,
    filename,
    channel: "api",
    bytes: [Buffer.from(text)],
    ...options,
  });
}

/** The partner's software downloads all that waits in its mailbox, then confirms it. */
export async function pickUp(ctx: Context, mailbox: string): Promise<void> {
  const partner = asPartner(ctx, mailbox);
  const numbers = (await listEntries(ctx, { mailbox, state: "waiting" })).items.map(({ number }) => number);
  if (numbers.length === 0) return;
  await beginPickups(partner, numbers);
  await actOnEntries(partner, { action: "receive", numbers });
}

export async function actOnNewest(ctx: Context, mailbox: string, action: EntryAction): Promise<void> {
  const filter = action === "reload" ? ({ queue: "done", state: "picked_up" } as const) : {};
  const [entry] = (await listEntries(ctx, { mailbox, order: "newest", limit: 1, ...filter })).items;
  if (entry) await actOnEntries(ctx, { action, numbers: [entry.number] });
}

/** Writes the companies' documents, numbering each stream as their own software would. Ask for them in time order. */
export class Traders {
  private readonly counters = new Map<string, number>();
  readonly delivered: Order[] = [];

  constructor(private readonly script: Script) {}

  newOrder(trade: Trade, placed: Date): Order {
    const chosen = trade.products.filter((_, at) => at === 0 || this.script.random() < 0.6);
    const lines = chosen.map((product) => ({ product, quantity: 6 * this.script.between(1, 12) }));
    const { mailbox } = trade.buyer;
    return { trade, placed, lines, number: `${mailbox.slice(0, 2)}${41_000 + this.next(mailbox)}` };
  }

  write(kind: "order" | "delivery", order: Order, date: Date, test = false): Message {
    const { buyer, supplier, format } = order.trade;
    const [sender, receiver] = kind === "order" ? [buyer, supplier] : [supplier, buyer];
    const control = this.nextControl(sender, receiver);
    const generation = this.nextGeneration(kind, sender, receiver);
    const messages = (kind === "order" ? ORDER : DELIVERY_NOTE)[format](order, date, generation);
    return {
      mailbox: sender.through ?? sender.mailbox,
      filename: `${kind}-${order.number}.${EXTENSIONS[format]}`,
      text: writeInterchange({
        format,
        sender,
        receiver,
        control: String(control),
        groupControl: control,
        date,
        test,
        messages,
      }),
    };
  }

  nextControl(sender: Company, receiver: Company): number {
    return 300 + this.next(`${sender.id} ${receiver.id}`);
  }

  nextGeneration(kind: string, sender: Company, receiver: Company): number {
    return 100 + this.next(`${kind} ${sender.id} ${receiver.id}`);
  }

  /** The latest order of a trade that has been delivered and not invoiced. */
  toInvoice(trade: Trade): Order {
    return this.delivered.splice(
      this.delivered.findLastIndex((order) => order.trade === trade),
      1,
    )[0]!;
  }

  private next(counter: string): number {
    this.counters.set(counter, (this.counters.get(counter) ?? 0) + 1);
    return this.counters.get(counter)!;
  }
}
