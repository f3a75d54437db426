// What real files and CPS orders add to the database, and the memory of a process that has taken them.
import { withConnection } from "@/lib/platform/database/connect";
import { formatCount, formatSize } from "@/lib/platform/words";
import { catchUp, order, type Rig, withRig } from "./support/rig";

const [COUNT, AT_ONCE, TABLES_SHOWN] = [1000, 20, 5];

async function post({ api }: Rig, route: string, body = ""): Promise<unknown> {
  const response = await api(route, { method: "POST", body });
  if (!response.ok) throw new Error(`${route}: ${await response.text()}`);
  return response.json();
}

/** With their indexes, and rewritten, so that the room which updates leave for later rows is not counted. */
async function tableSizes(rig: Rig): Promise<Map<string, number>> {
  await catchUp(rig);
  return withConnection(rig.databaseUrl, async (client) => {
    await client.query("VACUUM FULL");
    const { rows } = await client.query<{ name: string; size: number }>(
      "SELECT relname AS name, pg_total_relation_size(relid)::float8 AS size FROM pg_stat_user_tables WHERE schemaname = 'public'",
    );
    return new Map(rows.map(({ name, size }) => [name, size]));
  });
}

async function weigh(rig: Rig, thing: string, add: () => Promise<unknown>): Promise<void> {
  const before = await tableSizes(rig);
  await add();
  const grown = [...(await tableSizes(rig))].map(([name, size]) => ({ name, size: size - before.get(name)! }));
  const each = (size: number): string => formatSize(Math.round(size / COUNT));
  const most = grown.sort((a, b) => b.size - a.size).slice(0, TABLES_SHOWN);
  console.log(`${thing}, over ${formatCount(COUNT)}: ${each(grown.reduce((sum, { size }) => sum + size, 0))}`);
  console.log(`  ${most.map(({ name, size }) => `${name} ${each(size)}`).join(", ")}`);
}

async function sendAndCollect(rig: Rig): Promise<void> {
  const send = async (control: number): Promise<number> =>
    ((await post(rig, "/mailboxes/SHOP/send", order(control, 45))) as { entries: [{ number: number }] }).entries[0]
      .number;
  for (let first = 1; first <= COUNT; first += AT_ONCE) {
    const numbers = await Promise.all(Array.from({ length: AT_ONCE }, (_, at) => send(first + at)));
    await post(rig, "/entries/actions", JSON.stringify({ action: "receive", numbers }));
  }
}

function importSheet(rig: Rig, route: string, header: string, rest: string): Promise<unknown> {
  const rows = Array.from({ length: COUNT }, (_, at) => `02079460${String(at).padStart(3, "0")},LS1 4ZZ,${rest}`);
  const sheet = [`Telephone number,Postcode,${header}`, ...rows].join("\r\n");
  return post(rig, `/cps/imports/${route}&gateway=SANDBOX-ACCESS`, sheet);
}

async function printMemory({ hub, authorization }: Rig, when: string): Promise<void> {
  const metrics = await (await fetch(`${hub.url}/api/metrics`, { headers: { authorization } })).text();
  console.log(
    `Resident memory ${when}: ${formatSize(Number(/^\w*resident_memory_bytes\S* (\d+)/m.exec(metrics)![1]))}`,
  );
}

await withRig(async (rig) => {
  await printMemory(rig, "at the start");
  await weigh(rig, "A 2 KB order of 45 lines, picked up", () => sendAndCollect(rig));
  await post(rig, "/cps/sandbox");
  await importSheet(rig, "lines?commit=yes", "Centrex,Operator ID,CPS option", "No,,");
  await weigh(rig, "A CPS order, confirmed, at both operators", () =>
    importSheet(rig, "orders?commit=yes&send=yes&desk=SANDBOX-DESK", "Order type,CPS option", "Setup,D"),
  );
  await printMemory(rig, "at the end");
});
