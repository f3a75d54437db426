// Measures a running hub through its HTTP API: one large file in and out, and many small ones.
import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import http from "node:http";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { writeInterchange } from "@/lib/formats";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { RunningHub } from "@/scripts/running-hub";

const MIB = 1024 * 1024;
const LARGE_MIB = 1000;
const [CLIENTS, ORDERS_EACH] = [16, 60];

function order(control: number, lines: number): string {
  const segments = Array.from(
    { length: lines },
    (_, at) => ["LIN", String(at + 1), "", [String(9520000000000 + at * 7919), "EN"]] as const,
  );
  const parties = { sender: { id: "SHOP" }, receiver: { id: "MILL" } };
  return writeInterchange({
    format: "edifact",
    ...parties,
    control: String(control),
    date: new Date(0),
    messages: [{ type: "ORDERS", segments }],
  });
}

function* largeEdi(): Generator<Buffer> {
  const text = order(0, 30_000);
  const message = Buffer.from(text.slice(text.indexOf("UNH"), text.indexOf("UNZ")));
  const count = Math.floor((LARGE_MIB * MIB) / message.length);
  yield Buffer.from(text.slice(0, text.indexOf("UNH")));
  for (let made = 0; made < count; made++) yield message;
  yield Buffer.from(`UNZ+${count}+0'\n`);
}

function* largeBinary(): Generator<Buffer> {
  const block = randomBytes(MIB);
  for (let made = 0; made < LARGE_MIB; made++) yield block;
}

/** Seconds taken, and how far the server's resident memory rose meanwhile. Linux only. */
async function measure(hub: RunningHub, work: () => Promise<void>): Promise<{ seconds: number; risen: number }> {
  const resident = (): number =>
    Number(/VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${hub.server!.pid}/status`, "utf8"))![1]) / 1024;
  const [before, start] = [resident(), performance.now()];
  let peak = before;
  const watch = setInterval(() => (peak = Math.max(peak, resident())), 50);
  await work().finally(() => clearInterval(watch));
  return { seconds: (performance.now() - start) / 1000, risen: Math.round(peak - before) };
}

async function main(hub: RunningHub): Promise<void> {
  const api = await (await hub.start()).client("admin");
  await api("/partners", {
    method: "POST",
    body: JSON.stringify({ name: "Bench", mailboxes: [{ code: "SHOP" }, { code: "MILL" }] }),
  });
  const authorization = `Bearer ${(await hub.run(["token", "add", "bench", "--role", "desk"])).stdout.trim()}`;

  async function send(pieces: Iterable<Buffer>): Promise<number> {
    const request = http.request(`${hub.url}/api/v1/mailboxes/SHOP/send?to=MILL`, {
      method: "POST",
      headers: { authorization },
    });
    const answer = new Promise<http.IncomingMessage>((resolve) => request.on("response", resolve));
    await pipeline(pieces, request);
    const receipt = (await json(await answer)) as Receipt;
    if (receipt.entries?.length !== 1) throw new Error(JSON.stringify(receipt));
    return receipt.entries[0]!.number;
  }

  let control = 0;
  const client = async (): Promise<void> => {
    for (let sent = 0; sent < ORDERS_EACH; sent++) await send([Buffer.from(order(++control, 70))]);
  };
  await client();
  const small = await measure(hub, async () => void (await Promise.all(Array.from({ length: CLIENTS }, client))));
  console.log(`2 KB orders from ${CLIENTS} clients: ${Math.round((CLIENTS * ORDERS_EACH) / small.seconds)} a second`);

  for (const [name, pieces] of Object.entries({ EDIFACT: largeEdi, binary: largeBinary })) {
    const hash = createHash("sha256");
    let number = 0;
    const upload = await measure(hub, async () => void (number = await send(pieces())));
    const download = await measure(hub, async () => {
      for await (const piece of (await api(`/entries/${number}/content`)).body!) hash.update(piece);
    });
    const { fileId } = (await (await api(`/entries/${number}`)).json()) as { fileId: number };
    const { sha256 } = (await (await api(`/files/${fileId}`)).json()) as { sha256: string };
    if (hash.digest("hex") !== sha256) throw new Error(`The ${name} file came back changed.`);
    for (const [way, { seconds, risen }] of Object.entries({ in: upload, out: download })) {
      console.log(
        `${LARGE_MIB} MiB of ${name} ${way}: ${Math.round(LARGE_MIB / seconds)} MiB/s, memory up ${risen} MiB`,
      );
    }
  }
}

const hub = new RunningHub();
await main(hub).finally(() => hub.remove());
