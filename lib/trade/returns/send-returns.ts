import type { z } from "zod";
import { isAuthorised, readReturns, returnsFileName, type ReturnsToWrite, writeReturns } from "@/lib/formats";
import type { Context, Work } from "@/lib/platform/context";
import { takeNumbers } from "@/lib/platform/database/take-numbers";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { MAX_ID } from "@/lib/platform/fields";
import { type Letter, orRefuse, postLetter, type Sent } from "../answer/post-letter";
import { type End, findEnd } from "../answer/route";
import { readToday } from "../orders/list-orders";
import { takeTurns } from "../orders/settle-orders";
import { requireReturn, type ReturnView } from "./read-returns";
import { returnAuthorisation, returnConfirmation, returnRequest } from "./schemas";

function letterOf(from: string, to: string, title: string, step: ReturnsToWrite): Letter {
  const [text, filename] = orRefuse(() => [writeReturns(step), returnsFileName(step)] as const);
  return { from, to, title, text, filename, name: "RETURNS", documents: [readReturns(Buffer.from(text)).value!] };
}

function identify({ mailbox, envelope }: End, given: string | undefined, path: string): { gln?: string; san?: string } {
  const id = given ?? envelope.id;
  if (/^\d{13}$/.test(id)) return { gln: id };
  if (/^\d{6}[\dX]$/.test(id)) return { san: id };
  throw refuseField("invalid", path, `${mailbox} has no GLN or SAN among its identities, so give one here.`);
}

async function lockReturn(work: Work, id: number): Promise<ReturnView> {
  const row = await work.db.tradeReturn.findUnique({ where: { id } });
  if (row) await takeTurns(work, [{ ...row, test: false }]);
  return requireReturn(work.db, id);
}

/** Takes copies of each book from what the step before allows, and refuses more than that. */
function allowance(
  allowed: { isbn: string; quantity: number }[],
  words: string,
): (isbn: string, quantity: number, at: number) => void {
  const left = new Map<string, number>();
  for (const { isbn, quantity } of allowed) left.set(isbn, (left.get(isbn) ?? 0) + quantity);
  return (isbn, quantity, at) => {
    const most = left.get(isbn) ?? 0;
    if (quantity > most) throw refuseField("invalid", `lines.${at}.quantity`, `${isbn} has only ${most} ${words}.`);
    left.set(isbn, most - quantity);
  };
}

export async function requestReturn(ctx: Context, input: z.input<typeof returnRequest>): Promise<Sent> {
  const form = parseInput(returnRequest, input);
  return postLetter(ctx, form.preview, async (work) => {
    const { db, now } = work;
    const { buyer, supplier, lines } = form;
    await takeTurns(work, [{ buyer, supplier, test: false }]);
    const [customer, other] = [await findEnd(db, buyer, false), await findEnd(db, supplier, false)];
    const { gln, san } = identify(customer, form.customerId, "customerId");
    const [last] = await db.$queryRaw<{ highest: number | null }[]>`
      SELECT max(number::int) AS highest FROM trade_return
      WHERE buyer = ${buyer} AND supplier = ${supplier} AND number ~ '^[0-9]{1,9}$'`;
    const requestNumber = String(
      await takeNumbers(db, `${buyer}'s returns to ${supplier}`, { from: (last?.highest ?? 0) + 1, max: MAX_ID }),
    );
    const header = {
      ...{ requestNumber, date: await readToday(db, now), supplierName: other.party.name },
      ...{ customerGln: gln, customerSan: san, customerName: customer.party.name, customerReference: form.reference },
    };
    return letterOf(buyer, supplier, `returns request ${requestNumber}`, { kind: "request", header, lines });
  });
}

async function chooseRan({ db }: Work, supplier: string, given: string | undefined): Promise<string> {
  for (;;) {
    const ran = given ?? String(await takeNumbers(db, `${supplier}'s RANs`, { from: 10_000_001, max: 99_999_999 }));
    const used = await db.tradeReturn.findFirst({ where: { supplier, rans: { has: ran } } });
    if (!used) return ran;
    if (given) throw refuseField("conflict", "ran", `RAN ${ran} was given already, for request ${used.number}.`);
  }
}

export async function authoriseReturn(ctx: Context, input: z.input<typeof returnAuthorisation>): Promise<Sent> {
  const form = parseInput(returnAuthorisation, input);
  return postLetter(ctx, form.preview, async (work) => {
    const { request, buyer, supplier, lines: books } = await lockReturn(work, form.id);
    if (!request) throw new Refusal("conflict", "No request has come for this return.");
    const { requestNumber, customerGln, customerSan, customerName, customerReference } = request.header;
    if (!requestNumber && !customerReference) {
      throw new Refusal("conflict", "The request has neither a number nor a reference for an answer to quote.");
    }
    const take = allowance(
      books.map(({ isbn, unanswered }) => ({ isbn, quantity: unanswered })),
      "requested and not answered",
    );
    const titles = new Map(books.map(({ isbn, title }) => [isbn, title || null]));
    const lines = form.lines.flatMap(({ isbn, quantity, decision, response, unitValue, discount = "0" }, at) => {
      if (decision === "later") return [];
      take(isbn, quantity, at);
      const answer =
        decision === "authorise"
          ? { response: response ?? "A01", unitValue, discount }
          : { response: response ?? "R01" };
      return [{ isbn, title: titles.get(isbn), quantity, ...answer }];
    });
    if (lines.length === 0) throw new Refusal("invalid", "Authorise or refuse at least one line.");
    const end = await findEnd(work.db, supplier, false);
    const { gln, san } = identify(end, form.supplierId, "supplierId");
    const ran = lines.some(({ response }) => isAuthorised(response)) ? await chooseRan(work, supplier, form.ran) : null;
    const header = {
      ...{ disposal: form.disposal, ran, requestNumber, date: await readToday(work.db, work.now) },
      ...{ supplierGln: gln, supplierSan: san, supplierName: end.party.name, returnAddress: form.returnAddress },
      ...{ customerGln, customerSan, customerName, customerReference },
    };
    const title = ran ? `returns authorisation ${ran}` : "a refusal of the return";
    return letterOf(supplier, buyer, title, { kind: "authorisation", header, lines });
  });
}

export async function confirmReturn(ctx: Context, input: z.input<typeof returnConfirmation>): Promise<Sent> {
  const form = parseInput(returnConfirmation, input);
  return postLetter(ctx, form.preview, async (work) => {
    const { unconfirmed, buyer, supplier } = await lockReturn(work, form.id);
    const authorisation = unconfirmed.find(({ header }) => header.ran?.toUpperCase() === form.ran.toUpperCase());
    if (!authorisation) throw refuseField("conflict", "ran", `RAN ${form.ran} is not waiting for a confirmation.`);
    const allowed = authorisation.lines.filter(({ response }) => isAuthorised(response));
    const take = allowance(allowed, "authorised");
    const sending = new Map<string, number>();
    form.lines.forEach(({ isbn, quantity }, at) => {
      take(isbn, quantity, at);
      sending.set(isbn, (sending.get(isbn) ?? 0) + quantity);
    });
    const lines = allowed.map(({ isbn, title, quantity }) => {
      const quantitySent = Math.min(quantity, sending.get(isbn) ?? 0);
      sending.set(isbn, (sending.get(isbn) ?? 0) - quantitySent);
      return { isbn, title, quantityAuthorised: quantity, quantitySent };
    });
    const { disposal: _, ran, ...header } = authorisation.header;
    return letterOf(buyer, supplier, `returns confirmation ${ran}`, {
      kind: "confirmation",
      header: { ...header, ran: ran! },
      lines,
    });
  });
}
