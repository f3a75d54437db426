import { z } from "zod";
import { MAX_RECORDS, writeAnswerFile } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id } from "@/lib/platform/fields";
import { groupBy } from "@/lib/platform/group-by";
import { counted } from "@/lib/platform/words";
import { codesAsSent } from "../codes";
import { dispatchRecords } from "../files/dispatch";
import { rejectCancelOtherInput } from "../schemas";
import { atSite, audit, peerOf, type Site } from "../site";
import { OrderBook } from "./order-book";

/** Returns the name of the CPSA. */
async function answerAt(site: Site, ids: number[], reasons: number[]): Promise<string | undefined> {
  const errorCodes = codesAsSent(site.settings.sentCodes, "cancel-other-answer", reasons);
  const answer = errorCodes.length > 0 ? "rejected" : "accepted";
  const items = await site.db.cpsCancelOther.updateManyAndReturn({
    where: { id: { in: ids }, answer: "open" },
    data: { answer },
  });
  if (items.length === 0) return undefined;
  const records = items.map((item) => ({ ...item, suffix: 0, errorCodes }));
  const [file] = await dispatchRecords(site, peerOf(site, items[0]!.gateway), "A", records, writeAnswerFile);
  const { name, fileId } = file!;
  const verb = answer === "accepted" ? "Accepted" : "Rejected";

  const book = await OrderBook.open(site, { id: { in: items.flatMap(({ orderId }) => orderId ?? []) } });
  items.forEach(({ orderNumber }, at) => {
    const [order, place] = [book.find(orderNumber), { fileId, record: at + 1 }];
    if (order) book.note(order, `${verb} the Cancel Other in ${name}`, place, errorCodes, "cancel-other-answer");
  });
  await book.save();
  const what =
    items.length === 1 ? `the Cancel Other of ${items[0]!.orderNumber}` : counted(items.length, "Cancel Other");
  await audit(site, `cancel-other-${answer}`, `cps-file:${file!.id}`, `${verb} ${what} in ${name}`, fileId);
  return name;
}

async function answerAll(ctx: Context, ids: number[], errorCodes: number[]): Promise<{ summary: string }> {
  const items = await ctx.db.cpsCancelOther.findMany({ where: { id: { in: ids } } });
  if (items.length === 0) throw new Refusal("not_found", "There is no such Cancel Other.");
  const names: string[] = [];
  for (const group of groupBy(items, ({ desk, gateway }) => `${desk} ${gateway}`).values()) {
    const own = group.map((item) => item.id);
    const name = await atSite(ctx, group[0]!.desk, "cpsOperator", (site) => answerAt(site, own, errorCodes));
    if (name) names.push(name);
  }
  if (names.length === 0) throw new Refusal("conflict", "Someone has already answered it.");
  return { summary: `Sent the answer in ${names.join(", ")}` };
}

const acceptance = z.object({ ids: z.array(id).min(1).max(MAX_RECORDS) });

export async function acceptCancelOthers(
  ctx: Context,
  input: z.input<typeof acceptance>,
): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  return answerAll(ctx, parseInput(acceptance, input).ids, []);
}

/** Disputes it with the access operator. The order stays as it is: no record can bring a cancelled one back. */
export async function rejectCancelOther(
  ctx: Context,
  input: z.input<typeof rejectCancelOtherInput>,
): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const given = parseInput(rejectCancelOtherInput, input);
  return answerAll(ctx, [given.id], [given.reason]);
}
