import type { AnswerRecord } from "@/lib/formats/cps";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { codesInWords } from "../codes";
import type { RecordPlace } from "../files/states";
import { readCodes } from "../lists/code-lists";
import type { Operator, Site } from "../site";
import { Exchange } from "./exchange";

/** Applies a CPSA. A Cancel Other that the desk disputes is for a person to take up with them. */
export async function applyAnswers(site: Site, desk: Operator, answers: (AnswerRecord & RecordPlace)[]): Promise<void> {
  const numbers = answers.map(({ orderNumber }) => orderNumber.toUpperCase());
  const exchange = await Exchange.open(site, {
    clis: [],
    orders: { desk: desk.mailbox, orderNumber: { in: numbers } },
  });
  const codes = await readCodes(site);
  const strays = answers.flatMap(({ orderNumber, cli, errorCodes, fileId, record }) => {
    const order = exchange.findOrder(desk.mailbox, orderNumber);
    const answer = errorCodes.length > 0 ? "rejected" : "accepted";
    if (order?.answer === answer) return [];
    if (order?.answer === "open") {
      const why = codesInWords(codes, "cancel-other-answer", errorCodes);
      exchange.editOrder(order, { answer, alarm: why ? `The desk rejected its Cancel Other: ${why}.` : null });
      return [];
    }
    const fault = order?.answer ? "which was answered the other way before" : "but none was sent";
    const summary = `It answers a Cancel Other of order ${orderNumber}, ${fault}.`;
    return { owner: site.me.mailbox, peer: desk.mailbox, cli, summary, fileId, record, at: site.now };
  });
  await exchange.save();
  await insertRows(site.db, "CpsStray", strays);
}
