import { setTimeout as sleep } from "node:timers/promises";
import type { Cluster } from "./cluster";
import type { Dice } from "./dice";
import type { Ledger } from "./ledger";
import type { Network } from "./network";
import type { Cuttable } from "./relay";
import type { Traffic } from "./traffic";
import { until } from "./until";

const FILES_BETWEEN = 8;
const GAP_MS = 400;
/** Less than the smallest file. */
const CUT_WITHIN = 16_000;

interface Scene {
  cluster: Cluster;
  network: Network;
  ledger: Ledger;
  traffic: Traffic;
  dice: Dice;
}

/**
 * The waits of links and jobs before another try grow to hours. This stands for that time passing, and for
 * the next turn of a scheduled job that has failed its one try.
 */
export async function skipBackOff(cluster: Cluster): Promise<void> {
  await cluster.sql(`
    UPDATE transfer SET due_at = now() WHERE state = 'queued' AND due_at > now();
    UPDATE graphile_worker._private_jobs SET run_at = now(), attempts = CASE WHEN max_attempts = 1 THEN 0 ELSE attempts END
    WHERE attempts > 0 AND locked_at IS NULL AND CASE WHEN max_attempts = 1 THEN key IS NOT NULL ELSE run_at > now() END`);
}

/** Deals faults in shuffled rounds, each of which has every kind once. Returns how many there were of each. */
export async function inflictFaults(
  { cluster, network, ledger, traffic, dice }: Scene,
  count: number,
): Promise<Map<string, number>> {
  const ways = [...network.senders, ...network.receivers];
  async function waitFor(what: string, condition: () => boolean): Promise<void> {
    const met = await until(async () => condition() || (await cluster.revive(), await skipBackOff(cluster), false));
    if (!met) throw new Error(`${what} never came.`);
  }
  const cutOf = (mailbox: string, line: Cuttable): Promise<void> =>
    waitFor(`A file to cut on the line of ${mailbox}`, () => line.cutAfter === Infinity);

  /** A kill waits for files to arrive after the last, so that it falls on a hub that is at work. */
  let arrived = 0;
  const atWork = (strike: () => Promise<void>) => async () => {
    await waitFor("The next deliveries", () => ledger.arrivals.length >= arrived + FILES_BETWEEN);
    await sleep(dice.below(GAP_MS));
    await cluster.revive();
    arrived = ledger.arrivals.length;
    await traffic.through(strike());
  };
  const kinds: (readonly [string, () => Promise<void>])[] = [
    ...["web", "worker", "listeners"].map(
      (role) => [`kill ${role}`, atWork(() => cluster.kill(dice.pick(cluster.having(role))))] as const,
    ),
    ["kill PostgreSQL", atWork(() => cluster.killDatabase())],
    ["drop database connections", atWork(() => cluster.dropDatabaseConnections())],
    ...ways.map(({ mailbox, line }) => {
      const arm = (): void => void (line.cutAfter = 1 + dice.below(CUT_WITHIN));
      return [`cut ${mailbox}`, () => cutOf(mailbox, line).then(arm)] as const;
    }),
  ];

  const dealt = new Map(kinds.map(([name]) => [name, 0]));
  for (let done = 0; done < count;) {
    for (const [name, inflict] of dice.shuffle(kinds).slice(0, count - done)) {
      await inflict();
      dealt.set(name, dealt.get(name)! + 1);
      console.log(`Fault ${++done}: ${name}`);
    }
  }
  for (const { mailbox, line } of ways) {
    await cutOf(mailbox, line);
    await waitFor(`A delivery by way of ${mailbox}`, () => ledger.count(mailbox).delivered > 0);
  }
  return dealt;
}
