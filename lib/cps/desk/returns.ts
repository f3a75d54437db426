import type { CpsFile } from "@/lib/platform/generated/client";
import type { Operator, Site } from "../site";
import { amendmentName, OrderBook } from "./order-book";
import { sendDrafts, sentInWords } from "./send-orders";

/** One half of a file's rejection: the file itself under an R or X name, or the CPSF with the reasons. */
interface Return {
  number: number;
  status?: string;
  errorCodes?: number[];
  fileId: number;
  /** A person has made sure that no copy of the file was processed. */
  force?: boolean;
}

function wasProcessed({ orders }: OrderBook, { id }: CpsFile): boolean {
  return orders.some(
    ({ cpsFileId, stage, amendments }) =>
      (cpsFileId === id && stage !== "sent" && stage !== "handshaken") ||
      amendments.some((amendment) => amendment.cpsFileId === id && amendment.state !== "sent"),
  );
}

async function wasSentTwice({ db }: Site, { fileId, copyIds }: CpsFile): Promise<boolean> {
  return copyIds.length > 0 || (await db.entry.findFirst({ where: { fileId, reloadOf: { not: null } } })) !== null;
}

/** Makes drafts again of what a rejected file carried. Returns why it needs a person first, if it does. */
export async function applyReturn(site: Site, gateway: Operator, news: Return): Promise<string | undefined> {
  const { number, status, errorCodes } = news;
  const sent = await site.db.cpsFile.findMany({
    where: { owner: site.me.mailbox, peer: gateway.mailbox, outgoing: true, type: "R", number },
    orderBy: { id: "asc" },
  });
  if (sent.length === 0) return `It rejects CPSR number ${number}, and no such file was sent.`;
  // After an X the number is used again, and the other half of the old rejection may still be on its way.
  const file = sent.find((each) => (status ? each.rejectedAs === null : each.errorCodes.length === 0));
  if (!file) return undefined;

  // By their timelines, since they may have been sent again in another file by now.
  const book = await OrderBook.open(site, { steps: { some: { fileId: file.fileId } } });
  const first = file.state !== "returned" && file.state !== "resubmitted";
  if (first && wasProcessed(book, file)) return undefined;
  if (first && status !== "X" && !news.force && (await wasSentTwice(site, file))) {
    return (
      `${file.name} was sent more than once, so this may reject only the copy. ` +
      "Ask the access operator, and use it only if none of the copies was processed."
    );
  }

  const data = { rejectedAs: status, errorCodes, ...(first && { state: "returned" as const, dueAt: null }) };
  await site.db.cpsFile.update({ where: { id: file.id }, data });
  const place = { fileId: news.fileId, record: 0 };
  const summary = status ? `${file.name} came back whole, marked ${status}` : `${file.name} was rejected whole`;
  for (const order of book.orders) {
    const amendments = order.amendments.filter(({ cpsFileId }) => cpsFileId === file.id);
    if (first && order.cpsFileId === file.id) book.move(order, "return");
    for (const amendment of first ? amendments : []) amendment.state = order.endedOn ? "lapsed" : "draft";
    const carried = amendments.length > 0 ? `, with ${amendments.map(amendmentName).join(" and ")}` : "";
    book.note(order, summary + carried, place, errorCodes, "file");
  }
  await book.save();
  return undefined;
}

/** No record of a rejected file was read, so its orders keep their numbers. */
export async function resubmit(site: Site, file: CpsFile): Promise<string> {
  const files = await sendDrafts(site, { returned: file });
  // A change or a cancel whose own order came back in another file goes in the first batch after that order.
  await site.db.cpsAmendment.updateMany({ where: { state: "draft", cpsFileId: file.id }, data: { cpsFileId: null } });
  await site.db.cpsFile.update({ where: { id: file.id }, data: { state: "resubmitted" } });
  return files.length > 0 ? sentInWords(files) : `Closed ${file.name}: none of its orders was left to send`;
}
