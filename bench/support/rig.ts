import { setTimeout as sleep } from "node:timers/promises";
import { writeInterchange } from "@/lib/formats";
import { withConnection } from "@/lib/platform/database/connect";
import { RunningHub } from "@/scripts/running-hub";

export const PASSWORD = "a benchmark's password";

export interface Rig {
  hub: RunningHub;
  api(route: string, init?: RequestInit): Promise<Response>;
  authorization: string;
  /** The hub's own server, so that a baseline has the same disk and settings. */
  databaseUrl: string;
}

/** A valid EDIFACT order from SHOP to MILL. With 45 lines it is 2 KB. */
export function order(control: number, lines: number): string {
  const items = Array.from({ length: lines }, (_, at) => [
    ["LIN", String(at + 1), "", [`ITEM-${100_000 + ((control + at * 7919) % 50_000)}`, "SA"]] as const,
    ["QTY", ["21", String(1 + (at % 40))]] as const,
  ]);
  const head = [["BGM", "220", `PO-${control}`, "9"] as const, ["DTM", ["137", "20260302", "102"]] as const];
  return writeInterchange({
    format: "edifact",
    sender: { id: "SHOP" },
    receiver: { id: "MILL" },
    control: String(control),
    date: new Date(0),
    messages: [{ type: "ORDERS", segments: [...head, ...items.flat(), ["UNS", "S"]] }],
  });
}

/** A hub on its embedded database, with the mailboxes SHOP and MILL. */
export async function withRig(use: (rig: Rig) => Promise<void>): Promise<void> {
  const hub = new RunningHub();
  try {
    const api = await (await hub.start()).client("admin");
    const mailboxes = [{ code: "SHOP", password: PASSWORD }, { code: "MILL" }];
    await api("/partners", { method: "POST", body: JSON.stringify({ name: "Bench", mailboxes }) });
    const authorization = `Bearer ${await hub.addToken("desk")}`;
    const { databaseUrl } = hub;
    await withConnection(databaseUrl, (client) =>
      client.query(
        "CREATE TABLE baseline (id serial PRIMARY KEY, data bytea); ALTER TABLE baseline ALTER data SET STORAGE EXTERNAL",
      ),
    );
    await use({ hub, api, authorization, databaseUrl });
  } finally {
    await hub.remove();
  }
}

export async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Until every order has been acknowledged, followed, indexed and sealed. */
export function catchUp({ databaseUrl }: Rig): Promise<void> {
  return withConnection(databaseUrl, async (client) => {
    const due = "SELECT FROM graphile_worker.jobs WHERE run_at <= now() UNION ALL SELECT FROM search_backlog LIMIT 1";
    while ((await client.query(due)).rowCount) await sleep(100);
  });
}
