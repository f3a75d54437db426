import type { Cluster } from "../cluster";
import { Dice } from "../dice";
import { Ledger } from "../ledger";
import { buildNetwork } from "../network";
import { reconcile } from "../reconcile";
import type { Drill } from "./drill";
import { HEAP_MIB, limits } from "./limits";
import { outages } from "./outages";

export const DRILLS = { limits, outages } satisfies Record<string, Drill>;

export type DrillName = keyof typeof DRILLS;

/** Runs drills one after another on one process with its embedded database, and yields each broken promise. */
export async function* runDrills(cluster: Cluster, names: DrillName[], seed: number): AsyncGenerator<string> {
  if (names.includes("outages")) cluster.useSmallDisk();
  await cluster.start("single", { NODE_OPTIONS: `--max-old-space-size=${HEAP_MIB}` });
  const ledger = new Ledger();
  const network = await buildNetwork(cluster, ledger);
  const scene = { cluster, hub: cluster.having("web")[0]!.hub, network, ledger, dice: new Dice(seed, "drills") };
  try {
    for (const name of names) yield* DRILLS[name](scene);
  } catch (error) {
    yield `The drills broke off: ${String(error)}. The server's last words:\n${scene.hub.output.slice(-2500)}`;
  }
  yield* reconcile(ledger);
  yield* cluster.crashes;
}
