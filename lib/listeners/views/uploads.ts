import { posix } from "node:path";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { type Bytes, sendFile } from "@/lib/mail/intake/send-file";
import {
  type Addressing,
  dropStaged,
  freePath,
  publishStaged,
  stagedBytes,
  stageFile,
} from "@/lib/mail/intake/stage-file";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { Refusal } from "@/lib/platform/errors";
import type { PartUpload } from "@/lib/platform/generated/client";
import { counted, formatCount } from "@/lib/platform/words";
import type { Item, Unacknowledged, Upload, Visit } from "./view";

const MAX_STAGED = 1000;
const MAX_REMEMBERED = 1000;

/** What a view makes of a path that is written to. */
export interface Target {
  /** In its one spelling. */
  path: string;
  /** It waits there until it is renamed. */
  temporary: boolean;
  addressing: Omit<Addressing, "channel">;
  /** How a staged upload that is renamed to it is sent, if not as it is. */
  publish?(ctx: Context, staged: PartUpload, change: { addressing: Addressing }): Promise<Receipt>;
  /** Told of the delivery, it returns the words for the caller. */
  onSent?(receipt: Receipt): string;
}

function itemOf({ path, size, stagedAt }: PartUpload): Item {
  return { name: posix.basename(path!), kind: "staged", size: Number(size), modified: stagedAt };
}

async function* joined(first: Bytes, second: Bytes): AsyncGenerator<Uint8Array> {
  yield* first;
  yield* second;
}

/** The sending side of any view: uploads that are delivered at once, when acknowledged, or when renamed. */
export class Uploads {
  /** Clients look at what they have just sent, to check its size or to set its time. */
  private readonly sent = new Map<string, Item>();

  constructor(private readonly visit: Visit) {}

  async write(target: Target, upload: Upload): Promise<Unacknowledged | undefined> {
    const { session, connection, channel } = this.visit;
    const { ctx, mailbox } = session;
    const { path, temporary } = target;
    const offset = upload.offset ?? 0;
    const fresh = connection.meter(upload.bytes, { direction: "in", name: posix.basename(path), size: upload.size });
    const bytes = offset > 0 ? joined(await this.head(path, offset), fresh) : fresh;
    const sending = { ...target.addressing, channel, bytes, size: upload.size };
    if (!temporary && !upload.provisional) return void this.noteSent(target, await sendFile(ctx, sending));

    if (temporary && (await ctx.db.partUpload.count({ where: { mailboxId: mailbox.id } })) >= MAX_STAGED) {
      throw new Refusal("rate_limited", `${counted(MAX_STAGED, "upload")} wait to be renamed. Rename or delete some.`);
    }
    const place = { mailboxId: mailbox.id, connectionId: connection.id, path: temporary ? path : null };
    const staged = await stageFile(ctx, sending, place);
    if (temporary) return void connection.note(`Kept ${path} until it is renamed.`);
    return {
      acknowledge: async () => this.noteSent(target, await publishStaged(ctx, staged)),
      async abandon() {
        const { fileId } = await publishStaged(ctx, staged, { withheld: "unacknowledged" });
        connection.note(`${posix.basename(path)} was never acknowledged, so it is held for staff.`, fileId);
      },
    };
  }

  /** An upload that is staged at the path, or that this connection has sent to it. */
  async stat(path: string): Promise<Item | undefined> {
    const staged = await this.find(path);
    return staged ? itemOf(staged) : this.sent.get(path);
  }

  async list(folder: string): Promise<Item[]> {
    const { ctx, mailbox } = this.visit.session;
    const staged = await ctx.db.partUpload.findMany({ where: { mailboxId: mailbox.id }, orderBy: { id: "asc" } });
    return staged.filter(({ path }) => path && posix.dirname(path) === folder).map(itemOf);
  }

  /** Publishes a staged upload, unless its new name is temporary too. */
  async rename(from: string, to: Target): Promise<void> {
    const { session, channel } = this.visit;
    const staged = await this.find(from);
    if (!staged) return this.renameSent(from, to.path);
    const addressing = { ...to.addressing, channel };
    const publish = to.publish ?? publishStaged;
    if (!to.temporary) return void this.noteSent(to, await publish(session.ctx, staged, { addressing }));
    if (to.path === from) return;
    await transact(session.ctx, async (work) => {
      await freePath(work, { mailboxId: staged.mailboxId, path: to.path });
      const data = { path: to.path, sending: addressing as object };
      await work.db.partUpload.updateMany({ where: { id: staged.id }, data });
    });
  }

  /** What has been sent cannot be taken back. Clients delete its name before they use it again, and that succeeds. */
  async remove(path: string): Promise<void> {
    const { ctx, mailbox } = this.visit.session;
    if (this.sent.delete(path)) this.visit.connection.note(`${path} was already sent, and stays sent.`);
    await transact(ctx, (work) => dropStaged(work, { mailboxId: mailbox.id, path }));
  }

  private renameSent(from: string, to: string): void {
    const item = this.sent.get(from);
    if (!item || posix.dirname(from) !== posix.dirname(to)) {
      throw new Refusal("conflict", "It has already been sent. To move an upload, end its first name with .part.");
    }
    this.sent.delete(from);
    this.sent.set(to, { ...item, name: posix.basename(to) });
    this.visit.connection.note(`${item.name} was not a temporary name, so the file was sent under it.`);
  }

  private find(path: string): Promise<PartUpload | null> {
    const { ctx, mailbox } = this.visit.session;
    return ctx.db.partUpload.findUnique({ where: { mailboxId_path: { mailboxId: mailbox.id, path } } });
  }

  private async head(path: string, offset: number): Promise<Bytes> {
    const staged = await this.find(path);
    if (staged && staged.size >= offset) return stagedBytes(this.visit.session.ctx, staged, offset);
    const only = "Only an upload under a temporary name can be resumed. Send the whole file.";
    throw new Refusal("conflict", `There is nothing here to resume at byte ${formatCount(offset)}. ${only}`);
  }

  private noteSent({ path, onSent }: Target, receipt: Receipt): string {
    const { connection, session } = this.visit;
    const { fileId, entries, held, size } = receipt;
    const name = posix.basename(path);
    this.sent.set(path, { name, kind: "gone", size, modified: session.ctx.clock.now() });
    if (this.sent.size > MAX_REMEMBERED) this.sent.delete(this.sent.keys().next().value!);
    const outcomes = [
      ...entries.map(({ destination, number }) => `Delivered to ${destination} as entry ${number}.`),
      ...held.map(({ reason }) => `Held: ${reason}`),
    ];
    connection.note(`Sent ${name}. ${outcomes.join(" ")}`, fileId);
    return onSent?.(receipt) ?? "";
  }
}
