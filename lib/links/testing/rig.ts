import { asSystem } from "@/lib/platform/context";
import { testNetwork } from "@/lib/mail/testing/network";
import { linkJobs } from "../jobs";
import { pullNow } from "../pull/request-pull";
import { addLink } from "../save-link";
import { runDueTransfers } from "../transfers/dispatcher";
import { getTransfer, listTransfers } from "../transfers/read-transfers";

/** Queues whatever waits in a mailbox with a link, and runs the transfers that are due. */
export async function queueAndRun(hub) {
  for (const job of linkJobs) await job.run(asSystem(hub));
  await runDueTransfers(hub);
}

/** The test network, with what a test of links does to it. Links are MILL's unless they say otherwise. */
export async function linkRig(rules) {
  const network = await testNetwork(rules);
  const { hub, admin, auditor, clock, db } = network;
  const transfers = async (filter = {}) => (await listTransfers(auditor, filter)).items.reverse();
  return {
    ...network,
    transfers,
    link: (primary, more = {}) =>
      addLink(admin, { mailbox: "MILL", name: "Mill", kind: "ftp", push: true, primary, ...more }),
    post: (content, filename = "a.txt", more = {}) => network.send(content, { to: "MILL", filename, ...more }),
    /** Moves the clock on first. */
    run(milliseconds = 0) {
      clock.advance(milliseconds);
      return queueAndRun(hub);
    },
    pull: async ({ id }) => (await pullNow(admin, { id }), queueAndRun(hub)),
    states: async () => (await transfers()).map(({ state }) => state),
    last: async () => getTransfer(auditor, (await transfers()).at(-1)),
    events: (prefix) => db.event.findMany({ where: { action: { startsWith: prefix } }, orderBy: { id: "asc" } }),
    /** The files that links have collected, oldest first. */
    pulled: async () =>
      (await db.file.findMany({ where: { channel: "pull" }, orderBy: { id: "asc" } })).map(({ filename }) => filename),
  };
}

/** Bytes in which any stretch that is lost, doubled or moved shows. */
export function numbered(size) {
  const bytes = Buffer.alloc(size);
  for (let at = 0; at + 4 <= size; at += 4) bytes.writeUInt32BE(at, at);
  return bytes;
}

export const logOf = (attempt) => attempt.lines.map(({ text }) => text).join("\n");
