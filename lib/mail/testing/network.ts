import { addPartner } from "@/lib/partners/save-partner";
import { testHub } from "@/lib/platform/testing/test-hub";
import { sendFile } from "../intake/send-file";
import { downloadEntry } from "../queues/download-entries";
import { listEntries } from "../queues/list-entries";
import { collect } from "../store/read-content";
import { IDS } from "./orders";

export * from "./orders";

/** A hub with the mailboxes SHOP, MILL and DEPOT, one partner each. `rules` adds to any of them, by code. */
export async function testNetwork(rules = {}) {
  const base = await testHub();
  const partners = {};
  for (const [code, id] of Object.entries(IDS)) {
    const mailboxes = [{ code, ediIds: [id], ...rules[code] }];
    partners[code] = await addPartner(base.admin, { name: `${code} Ltd`, mailboxes });
  }
  return {
    ...base,
    partners,
    send: (content, options = {}) =>
      sendFile(base.desk, { mailbox: "SHOP", channel: "api", bytes: [Buffer.from(content)], ...options }),
    pending: async (mailbox) => (await listEntries(base.desk, { mailbox })).items,
    done: async (mailbox) => (await listEntries(base.desk, { mailbox, queue: "done" })).items,
    content: async (number) => collect((await downloadEntry(base.desk, { number })).bytes),
  };
}
