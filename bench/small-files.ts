// Small orders through the API against a bare server, and a warm start.
import { fork } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { withConnection } from "@/lib/platform/database/connect";
import { order, type Rig, secondsFor, withRig } from "./support/rig";

const CLIENTS = 16;
const [WARM_UP, MEASURED] = [320, 1600];
const agent = new http.Agent({ keepAlive: true });

let control = 0;

/** Returns how many seconds they took. */
function sendOrders(url: string, authorization: string, count: number, expected: RegExp): Promise<number> {
  const orders = Array.from({ length: count }, () => order(++control, 45));
  async function client(): Promise<void> {
    for (let body = orders.shift(); body; body = orders.shift()) {
      const request = http.request(url, { agent, method: "POST", headers: { authorization } }).end(body);
      const answer = await text((await once(request, "response"))[0] as http.IncomingMessage);
      if (!expected.test(answer)) throw new Error(answer);
    }
  }
  return secondsFor(() => Promise.all(Array.from({ length: CLIENTS }, client)));
}

async function baselineRate({ databaseUrl }: Rig): Promise<number> {
  const server = fork("bench/support/bare-server.ts", [databaseUrl]);
  try {
    const url = `http://127.0.0.1:${(await once(server, "message"))[0]}`;
    await sendOrders(url, "", WARM_UP * 5, /"id"/);
    return (MEASURED * 5) / (await sendOrders(url, "", MEASURED * 5, /"id"/));
  } finally {
    server.kill();
  }
}

/** Until every order has been acknowledged, followed, indexed and sealed. */
function catchUp({ databaseUrl }: Rig): Promise<void> {
  return withConnection(databaseUrl, async (client) => {
    const due = "SELECT FROM graphile_worker.jobs WHERE run_at <= now() UNION ALL SELECT FROM search_backlog LIMIT 1";
    while ((await client.query(due)).rowCount) await sleep(100);
  });
}

await withRig(async (rig) => {
  const { hub, authorization } = rig;
  const send = (count: number): Promise<number> =>
    sendOrders(`${hub.url}/api/v1/mailboxes/SHOP/send`, authorization, count, /"errorCount":0,"entries":\[\{/);
  await send(WARM_UP);
  await catchUp(rig);
  const taking = await send(MEASURED);
  const following = await secondsFor(() => catchUp(rig));
  const baseline = await baselineRate(rig);
  const rate = (seconds: number): string =>
    `${Math.round(MEASURED / seconds)} a second, ${(MEASURED / seconds / baseline).toFixed(2)} of the baseline`;
  console.log(`2 KB orders from ${CLIENTS} clients. The bare server: ${Math.round(baseline)} a second`);
  console.log(`  Routed and committed: ${rate(taking)}`);
  console.log(`  And followed, indexed and sealed: ${rate(taking + following)}`);

  await hub.stop();
  console.log(`A warm start, database included: ${(await secondsFor(() => hub.start())).toFixed(1)} s`);
});
agent.destroy();
