import { messageOf } from "@/lib/platform/errors";
import type { RunningHub } from "../../running-hub";
import type { Cluster } from "../cluster";
import type { Dice } from "../dice";
import type { Ledger } from "../ledger";
import type { Network } from "../network";
import { until } from "../until";
import type { WayIn } from "../ways/way";

export interface Scene {
  cluster: Cluster;
  hub: RunningHub;
  network: Network;
  ledger: Ledger;
  dice: Dice;
}

/** Yields each broken promise. */
export type Drill = (scene: Scene) => AsyncGenerator<string>;

/** A file arrives here only if the worker is well too. */
export const RECEIVER = "PUSH-OUT";

/** The partners who call Postroom, and so can be told something. */
export const callersOf = ({ senders }: Network): WayIn[] => senders.filter(({ to }) => !to);

/** `attempt` gives what the caller was told, or fails with it. Returns a finding unless that is as `wanted`. */
export async function expectTold(what: string, attempt: Promise<unknown>, wanted: RegExp): Promise<string[]> {
  const told = await attempt.then((words) => (typeof words === "string" ? words : "It was accepted."), messageOf);
  const met = wanted.exec(told);
  console.log(`${what}: ${met?.[0] ?? "not refused as it should be"}`);
  return met ? [] : [`${what} should have met ${String(wanted)}, but met: ${told.slice(-500)}`];
}

/** A file from each caller must be taken and delivered, with no help from a person. */
export async function checkWorking({ network, ledger, dice }: Scene, after: string): Promise<string[]> {
  async function check(way: WayIn): Promise<string[]> {
    let trouble = "It was not delivered.";
    const taken = await until(async () => {
      const { sending, bytes } = ledger.issue(way.mailbox, RECEIVER, dice.bytes(1000));
      await way.send({ to: RECEIVER, name: `${sending.serial}.bin`, bytes }).then(
        () => (sending.acknowledged = true),
        (error: unknown) => (trouble = messageOf(error)),
      );
      return sending.acknowledged;
    });
    const delivered = taken && (await until(() => ledger.owed(way.mailbox) === 0));
    return delivered ? [] : [`${way.mailbox} does not work after ${after}. ${trouble}`];
  }
  return (await Promise.all(callersOf(network).map(check))).flat();
}
