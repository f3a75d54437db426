import type { HandshakeRecord } from "@/lib/formats/cps";
import type { Context } from "@/lib/platform/context";
import type { CpsFile } from "@/lib/platform/generated/client";
import { OrderBook } from "../desk/order-book";
import { SERVICE_LEVELS } from "../settings-schema";
import { atSite, audit, type Operator, type Site, viewSite } from "../site";
import { handshakeDue, post } from "./dispatch";
import { WITHOUT_HANDSHAKE } from "./states";
import { readStoredFile, type StoredFile } from "./stored";

/** Without a handshake file, a person has vouched that it arrived. */
export async function markHandshaken(site: Site, file: CpsFile, handshakeFileId?: number): Promise<void> {
  const state = handshakeFileId ? "handshaken" : "mimicked";
  await site.db.cpsFile.update({ where: { id: file.id }, data: { state, dueAt: null, handshakeFileId } });
  if (file.type !== "R") return;
  const book = await OrderBook.open(site, { cpsFileId: file.id });
  const place = handshakeFileId ? { fileId: handshakeFileId, record: 0 } : undefined;
  const summary = place ? `The access operator received ${file.name}` : `Mimicked the handshake for ${file.name}`;
  for (const order of book.orders) if (book.move(order, "handshake")) book.note(order, summary, place);
  await book.save();
}

/** Returns why the handshake needs a person, if it does. */
export async function applyHandshake(
  site: Site,
  peer: Operator,
  { handshakenType: type, handshakenNumber: number }: HandshakeRecord,
  fileId: number,
): Promise<string | undefined> {
  const sent = await site.db.cpsFile.findMany({
    where: { owner: site.me.mailbox, peer: peer.mailbox, outgoing: true, type, number },
    orderBy: { id: "asc" },
  });
  if (sent.length === 0) return `It is the handshake for CPS${type} number ${number}, and no such file was sent.`;
  const waiting = sent.find(({ state }) => WITHOUT_HANDSHAKE.includes(state) || state === "mimicked");
  if (waiting) await markHandshaken(site, waiting, fileId);
  return undefined;
}

/** Sends the same bytes under the same name. It adds no copy while an earlier one has yet to be collected. */
export async function sendCopy(site: Site, file: CpsFile, stored: StoredFile): Promise<boolean> {
  const fileId = { in: [file.fileId, ...file.copyIds] };
  const waiting = await site.db.entry.findFirst({ where: { fileId, completedAt: null } });
  if (waiting ?? (await site.db.hold.findFirst({ where: { fileId, state: "open" } }))) return false;
  const copy = await post(site, file.peer, stored);
  await site.db.cpsFile.update({ where: { id: file.id }, data: { copyIds: { push: copy } } });
  return true;
}

async function chase(site: Site, id: number, stored: StoredFile): Promise<void> {
  const file = await site.db.cpsFile.findFirst({ where: { id, state: "awaiting", dueAt: { lte: site.now } } });
  if (!file) return;
  const subject = `cps-file:${id}`;
  if (file.retries >= SERVICE_LEVELS.retries) {
    await site.db.cpsFile.update({ where: { id }, data: { state: "unanswered" } });
    const summary = `Gave up waiting for ${file.peer} to handshake ${file.name}`;
    return audit(site, "handshake-missing", subject, summary, file.fileId);
  }
  const what = (await sendCopy(site, file, stored)) ? `Sent ${file.name} again` : `${file.name} is still uncollected`;
  await site.db.cpsFile.update({ where: { id }, data: { retries: file.retries + 1, dueAt: handshakeDue(site) } });
  const summary = `${what}: retry ${file.retries + 1} of ${SERVICE_LEVELS.retries} for a handshake from ${file.peer}`;
  await audit(site, "file-retried", subject, summary, file.fileId);
}

/** Section 5.1.7: a file with no handshake is tried three more times, and then needs a person. */
export async function chaseHandshakes(ctx: Context, mailbox: string): Promise<void> {
  const { now } = await viewSite(ctx, mailbox);
  const late = await ctx.db.cpsFile.findMany({
    where: { owner: mailbox, state: "awaiting", dueAt: { lte: now } },
    orderBy: { id: "asc" },
  });
  for (const { id, fileId } of late) {
    const stored = await readStoredFile(ctx, fileId);
    await atSite(ctx, mailbox, undefined, (site) => chase(site, id, stored));
  }
}
