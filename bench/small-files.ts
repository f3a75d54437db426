// Small orders through the API against a bare server, and a warm start.
import { fork } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";
import { percentile } from "./support/percentile";
import { catchUp, order, secondsFor, withRig } from "./support/rig";

const CLIENTS = 16;
const ORDERS = 2000;
const ROUNDS = 3;
const agent = new http.Agent({ keepAlive: true });

let control = 0;

/** Returns how many seconds they took. */
function sendOrders(url: string, authorization: string, count: number, expected: RegExp): Promise<number> {
  // The hub looks for gaps in control numbers, so only its own orders take one.
  const orders = Array.from({ length: count }, (_, at) => order(authorization ? ++control : at, 45));
  async function client(): Promise<void> {
    for (let body = orders.shift(); body; body = orders.shift()) {
      const request = http.request(url, { agent, method: "POST", headers: { authorization } }).end(body);
      const answer = await text((await once(request, "response"))[0] as http.IncomingMessage);
      if (!expected.test(answer)) throw new Error(answer);
    }
  }
  return secondsFor(() => Promise.all(Array.from({ length: CLIENTS }, client)));
}

await withRig(async (rig) => {
  const { hub, authorization } = rig;
  const bare = fork("bench/support/bare-server.ts", [rig.databaseUrl]);
  const bareUrl = `http://127.0.0.1:${(await once(bare, "message"))[0]}`;
  const url = `${hub.url}/api/v1/mailboxes/SHOP/send`;
  const rounds: Record<"baseline" | "taken" | "followed", number>[] = [];
  try {
    // The first round only warms both up.
    for (let round = 0; round <= ROUNDS; round++) {
      const baseline = (ORDERS * 3) / (await sendOrders(bareUrl, "", ORDERS * 3, /"id"/));
      const taking = await sendOrders(url, authorization, ORDERS, /"errorCount":0,"entries":\[\{/);
      const following = await secondsFor(() => catchUp(rig));
      if (round > 0) rounds.push({ baseline, taken: ORDERS / taking, followed: ORDERS / (taking + following) });
    }
  } finally {
    bare.kill();
  }
  function rate(of: keyof (typeof rounds)[number]): string {
    const ratio = percentile(
      rounds.map((round) => round[of] / round.baseline),
      0.5,
    );
    const median = percentile(
      rounds.map((round) => round[of]),
      0.5,
    );
    return `${Math.round(median)} a second, ${ratio.toFixed(2)} of the baseline`;
  }
  console.log(`2 KB orders from ${CLIENTS} clients, the median of ${ROUNDS} rounds of ${ORDERS}`);
  console.log(`  The bare server: ${rate("baseline")}`);
  console.log(`  Routed and committed: ${rate("taken")}`);
  console.log(`  And followed, indexed and sealed: ${rate("followed")}`);

  await hub.stop();
  console.log(`A warm start, database included: ${(await secondsFor(() => hub.start())).toFixed(1)} s`);
});
agent.destroy();
