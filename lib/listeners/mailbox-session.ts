import type { Download } from "@/lib/mail/files/download";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { sendFile, type Sending } from "@/lib/mail/intake/send-file";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { downloadEntry } from "@/lib/mail/queues/download-entries";
import { type EntryView, entryView } from "@/lib/mail/queues/entry-view";
import { noSuchEntry } from "@/lib/mail/queues/list-entries";
import type { EntryAction } from "@/lib/mail/queues/states";
import type { DeliveryForm } from "@/lib/partners/delivery-form";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import { MAX_ID } from "@/lib/platform/fields";
import type { File, Prisma } from "@/lib/platform/generated/client";
import { type Access, DEFAULT_ACCESS } from "./guard/schemas";

export interface OwnMailbox {
  id: number;
  code: string;
  partnerId: number;
}

export interface EntryQuery {
  where?: Prisma.EntryWhereInput;
  orderBy?: Prisma.EntryOrderByWithRelationInput[];
  take: number;
}

export interface CarryingEntry extends EntryView {
  file: Pick<File, "filename" | "format" | "encoding">;
}

/**
 * One mailbox, as its caller may use it. Every protocol reaches entries through this and nothing else, so no
 * command, path or filter can reach another mailbox's. Another's entry looks like one that does not exist.
 */
export class MailboxSession {
  constructor(
    readonly ctx: Context,
    readonly mailbox: OwnMailbox,
    readonly access: Access = DEFAULT_ACCESS,
  ) {}

  /** The mailboxes whose switcher this one is. */
  actsFor(): Promise<OwnMailbox[]> {
    const select = { id: true, code: true, partnerId: true };
    return this.ctx.db.mailbox.findMany({ where: { switcherId: this.mailbox.id }, select, orderBy: { code: "asc" } });
  }

  /** The session of this mailbox, or of one whose switcher it is. */
  async switchTo(code: string): Promise<MailboxSession> {
    if (code.toUpperCase() === this.mailbox.code) return this;
    const other = (await this.actsFor()).find((each) => each.code === code.toUpperCase());
    if (!other) throw new Refusal("forbidden", `${this.mailbox.code} may not send or receive for that mailbox.`);
    return new MailboxSession(this.ctx, other, this.access);
  }

  /** Oldest first, unless it is told otherwise. */
  async entries({ where = {}, orderBy = [{ number: "asc" }], take }: EntryQuery): Promise<EntryView[]> {
    authorise(this.ctx, "mail.read");
    const own = { AND: [{ mailboxId: this.mailbox.id }, where] };
    return (await this.ctx.db.entry.findMany({ where: own, orderBy, take })).map(entryView);
  }

  /** With those of the mailboxes whose switcher it is, and with what each carries. */
  async entriesInReach({ where = {}, orderBy = [{ number: "asc" }], take }: EntryQuery): Promise<CarryingEntry[]> {
    authorise(this.ctx, "mail.read");
    const ids = [this.mailbox, ...(await this.actsFor())].map(({ id }) => id);
    const include = { file: { select: { filename: true, format: true, encoding: true } } };
    const inReach = { AND: [{ mailboxId: { in: ids } }, where] };
    const entries = await this.ctx.db.entry.findMany({ where: inReach, include, orderBy, take });
    return entries.flatMap(({ file, ...entry }) => (file ? { ...entryView(entry), file } : []));
  }

  async entry(number: number): Promise<EntryView> {
    const possible = Number.isInteger(number) && number > 0 && number <= MAX_ID;
    const [entry] = possible ? await this.entries({ where: { number }, take: 1 }) : [];
    if (!entry) throw noSuchEntry(number);
    return entry;
  }

  send(sending: Omit<Sending, "mailbox">): Promise<Receipt> {
    return sendFile(this.ctx, { ...sending, mailbox: this.mailbox.code });
  }

  /** The entry stays pending until `act("receive")`. */
  async download(number: number, overrides?: Partial<DeliveryForm>): Promise<Download> {
    await this.entry(number);
    return downloadEntry(this.ctx, { number }, overrides);
  }

  async act(action: Exclude<EntryAction, "hold" | "release">, number: number): Promise<EntryView> {
    await this.entry(number);
    return actOnEntry(this.ctx, action, { number });
  }
}
