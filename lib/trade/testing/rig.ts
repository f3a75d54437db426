import { createRequire } from "node:module";
import { X12Parser } from "node-x12";
import { expect } from "vitest";
import { checkFile, findProfile, writeDocuments } from "@/lib/formats";
import { IDS, testNetwork } from "@/lib/mail/testing/network";
import { followEntries } from "../follow/follow-files";
import { getOrder } from "../orders/get-order";
import { listOrders } from "../orders/list-orders";

export * from "./documents";

/** SHOP buys from MILL. `post` sends documents and, unless told to wait, follows them as the worker would. */
export async function tradeRig(rules = {}) {
  const network = await testNetwork(rules);
  const counters = {};
  const next = (name) => (counters[name] = (counters[name] ?? 0) + 1);
  const follow = (receipt) =>
    followEntries(
      network.admin,
      receipt.entries.map(({ number }) => number),
    );

  function write(documents, { profile, format = "tradacoms", ...envelope } = {}) {
    const [{ kind }] = [documents].flat();
    const [from, to] = kind === "order" ? ["SHOP", "MILL"] : ["MILL", "SHOP"];
    const text = writeDocuments([documents].flat(), {
      ...{ format, sender: { id: IDS[from] }, receiver: { id: IDS[to] }, date: network.clock.now() },
      ...{ control: String(next(from + format)), profile: profile && findProfile(profile) },
      generation: envelope.generation ?? (format === "tradacoms" ? next(kind) : undefined),
      ...envelope,
    });
    return { text, mailbox: from };
  }

  async function post(documents, { wait, ...envelope } = {}) {
    const { text, mailbox } = write(documents, envelope);
    const receipt = await network.send(text, { mailbox });
    if (!wait) await follow(receipt);
    return { ...receipt, text };
  }

  const orders = async (filter = {}) => (await listOrders(network.desk, filter)).items;
  const order = async (number) => getOrder(network.desk, (await orders({ number }))[0]);
  return { ...network, write, post, follow, orders, order };
}

/** Checks a file as the inspector does, and has the packages that others use read EDIFACT and X12. */
export function expectSound({ text, filename }, profile = undefined) {
  const { findings, format, segmentCount } = checkFile(Buffer.from(text), {
    filename,
    profile: findProfile(profile ?? ""),
  });
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  if (format === "x12") expect(new X12Parser(true).parse(text).functionalGroups[0].transactions).toHaveLength(1);
  if (format === "edifact") {
    const parser = new (createRequire(import.meta.url)("edifact").Parser)();
    let segments = 0;
    parser.encoding("UNOC");
    parser.on("closesegment", () => segments++);
    parser.write(text);
    parser.end();
    // It does not count UNA as a segment.
    expect(segments).toBe(segmentCount - 1);
  }
}
