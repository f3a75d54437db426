import { expect, it } from "vitest";
import { expectSound, tradeRig } from "../testing/rig";
import { draftReturnStep } from "./draft-return";
import { getReturn, listReturns } from "./read-returns";
import { authoriseReturn, confirmReturn, requestReturn } from "./send-returns";

const ISBNS = ["9780000000002", "9780000000019", "9780000000026"];

it("takes a return through its steps, and lets no quantity exceed the step before", async () => {
  const { desk, send, follow } = await tradeRig();
  const lines = ISBNS.map((isbn, at) => ({ isbn, title: `Book ${at}`, quantity: 5, reason: "B00" }));
  const asked = { buyer: "SHOP", supplier: "MILL", lines };
  await expect(requestReturn(desk, { ...asked, lines: [{ ...lines[0], reason: "B31" }] })).rejects.toThrow("faultCode");
  const request = await requestReturn(desk, asked);
  const id = request.returnId;
  const authorise = (given, more) =>
    authoriseReturn(desk, { id, returnAddress: "Unit 4, Mill Lane", lines: given, ...more });
  const accept = (at, quantity) => ({
    isbn: ISBNS[at],
    decision: "authorise",
    quantity,
    unitValue: "5.95",
    discount: 40,
  });

  await expect(authorise([accept(0, 3), accept(0, 3)])).rejects.toThrow("has only 2 requested");
  const green = await authorise([accept(0, 4), { isbn: ISBNS[1], decision: "refuse", quantity: 5 }]);
  await expect(authorise([accept(2, 5)], { ran: "10000001" })).rejects.toThrow("given already");
  const { values } = await draftReturnStep(desk, { id, step: "authorisation" });
  expect(values).toMatchObject({ returnAddress: "Unit 4, Mill Lane", lines: [{ quantity: 1 }, { quantity: 5 }] });
  const red = await authorise([accept(2, 5)], { disposal: "71S", ran: "RED1" });

  const confirm = (ran, at, quantity) => confirmReturn(desk, { id, ran, lines: [{ isbn: ISBNS[at], quantity }] });
  await expect(confirm("10000001", 0, 5)).rejects.toThrow("has only 4 authorised");
  await expect(confirm("10000001", 1, 1)).rejects.toThrow("has only 0 authorised");
  const confirmed = await confirm("10000001", 0, 3);
  await expect(confirm("10000001", 0, 1)).rejects.toMatchObject({ code: "conflict" });
  expect((await getReturn(desk, { id })).stage).toBe("authorised");
  const last = await confirm("red1", 2, 5);
  const sent = [request, green, red, confirmed, last];
  sent.forEach((each) => expectSound(each));
  expect(sent.map(({ filename }) => filename)).toEqual([
    "RETURNS_1.RET",
    "RETURNS_1_10000001.RAU",
    "RETURNS_1_RED1.RAU",
    "10000001.CON",
    "RED1.CON",
  ]);

  // The partner's own software sends the request again, and then a confirmation for too many.
  await follow(await send(request.text, { to: "MILL" }));
  expect((await listReturns(desk, {})).items).toMatchObject([
    { stage: "confirmed", requested: 15, authorised: 9, sent: 8, problem: null },
  ]);
  await follow(await send(confirmed.text.replace("|4|3|", "|4|6|"), { to: "MILL" }));
  expect((await listReturns(desk, { number: "red1" })).items).toMatchObject([
    { problem: "Book 0: 6 sent, but 4 authorised." },
  ]);

  const refused = await requestReturn(desk, { ...asked, lines: [lines[0]] });
  const refusal = await authorise([{ ...lines[0], decision: "refuse" }], { id: refused.returnId });
  expect([refusal.filename, (await getReturn(desk, { id: refused.returnId })).stage]).toEqual([
    "RETURNS_2_.RAU",
    "refused",
  ]);
});
