import { expect, it } from "vitest";
import { checkEntries } from "@/lib/mail/delivery/check-entries";
import { saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { testNetwork } from "@/lib/mail/testing/network";
import { readOverview } from "./overview";

it("shows the oldest entry that does not fit its mailbox's form, for as long as it is pending", async () => {
  const { send, admin, desk } = await testNetwork();
  await saveDeliveryForm(admin, { mailbox: "MILL", form: { charset: "ibm037" } });
  const numbers = [];
  for (const text of ["fits", "5 €", "6 €"]) numbers.push((await send(text, { to: "MILL" })).entries[0].number);
  await checkEntries(desk, numbers);
  expect((await readOverview(desk)).unfit).toMatchObject([
    { mailbox: "MILL", count: 2, number: numbers[1], note: expect.stringContaining("€") },
  ]);

  await actOnEntry(desk, "delete", { number: numbers[1] });
  expect((await readOverview(desk)).unfit).toMatchObject([{ count: 1, number: numbers[2] }]);
});
