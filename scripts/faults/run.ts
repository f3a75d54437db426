import type { Cluster, Layout } from "./cluster";
import { Dice } from "./dice";
import { inflictFaults, skipBackOff } from "./faults";
import { Ledger } from "./ledger";
import { checkLiveUpdates, checkSchedules, noteFirings } from "./machines";
import { buildNetwork, type Network } from "./network";
import { OrderDesk } from "./orders";
import { reconcile } from "./reconcile";
import { findAmiss, ordersShortOf, UNFINISHED, UNLAWFUL } from "./records";
import { Traffic } from "./traffic";
import { until } from "./until";

export interface Plan {
  seed: number;
  faults: number;
  layout: Layout;
}

/** Returns what is still amiss when patience has run out. */
async function settle(
  cluster: Cluster,
  checks: Record<string, string>,
  first?: () => Promise<unknown>,
): Promise<string[]> {
  const settled = await until(async () => {
    await cluster.revive();
    await skipBackOff(cluster);
    return !(await first?.()) && (await findAmiss(cluster, checks)).length === 0;
  });
  return settled ? [] : findAmiss(cluster, checks);
}

function printCounts(ledger: Ledger, { senders, receivers }: Network): void {
  const rows = [...senders, ...receivers].map(({ mailbox }) => [mailbox, ledger.count(mailbox)]);
  console.table({ ...Object.fromEntries(rows), All: ledger.count() });
}

async function checkOrdersKept(cluster: Cluster, { acknowledged }: OrderDesk): Promise<string[]> {
  const orders = await cluster.sql<{ number: string }>("SELECT order_number AS number FROM cps_order");
  console.log(`CPS orders: ${acknowledged.length} acknowledged, ${orders.length} kept`);
  const kept = new Set(orders.map(({ number }) => number));
  const lost = acknowledged.filter((number) => !kept.delete(number));
  return lost.map((number) => `CPS order ${number} was lost, or its number was given twice.`);
}

/** Yields each broken promise. */
export async function* run(cluster: Cluster, { seed, faults, layout }: Plan): AsyncGenerator<string> {
  await cluster.start(layout);
  const ledger = new Ledger();
  const network = await buildNetwork(cluster, ledger);
  const desk = await OrderDesk.open(cluster, network.api);
  await noteFirings(cluster);
  const checkLive = (): Promise<string[]> => checkLiveUpdates(cluster, network.api, () => desk.advance("week"));
  yield* await checkLive();

  const traffic = new Traffic(seed, ledger, network, desk);
  try {
    const dealt = await inflictFaults({ cluster, network, ledger, traffic, dice: new Dice(seed, "faults") }, faults);
    console.log([...dealt].map(([name, count]) => `${name}: ${count}`).join(", "));
  } catch (error) {
    yield `${String(error)} The partners' last troubles: ${JSON.stringify([...traffic.troubles], null, 1)}`;
  }
  await traffic.stopSending();
  yield* await settle(cluster, { ...UNFINISHED, ...ordersShortOf("confirmed", "switched") }, network.askForPull);
  await traffic.stopReceiving();
  // This also takes the sandbox past the last order's day.
  yield* await checkLive();
  yield* await settle(cluster, { ...ordersShortOf("switched"), ...UNLAWFUL });

  printCounts(ledger, network);
  yield* reconcile(ledger);
  yield* await checkOrdersKept(cluster, desk);
  if (layout === "double") yield* await checkSchedules(cluster);
  const audit = await cluster.having("web")[0]!.hub.run(["audit", "verify"]);
  if (audit.status === 0) console.log(audit.stdout.trim());
  else yield `The audit chain does not verify: ${audit.stdout}${audit.stderr}`;
  yield* cluster.crashes;
}
