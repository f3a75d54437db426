// One large file in by each protocol and out by the API, against writing the same chunks straight into PostgreSQL.
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { Client } from "basic-ftp";
import type pg from "pg";
import ssh2 from "ssh2";
import { CHUNK_SIZE } from "@/lib/mail/store/write-content";
import { withConnection } from "@/lib/platform/database/connect";
import { PASSWORD, type Rig, secondsFor, withRig } from "./support/rig";

const MB = 1_000_000;
const CHUNKS = Math.ceil((500 * MB) / CHUNK_SIZE);
const TURNS = 2;
const HOST = "127.0.0.1";

const UPLOADS: Record<string, (rig: Rig, file: string) => Promise<unknown>> = {
  async API({ hub, authorization }, file) {
    const request = http.request(`${hub.url}/api/v1/mailboxes/SHOP/send?to=MILL`, {
      method: "POST",
      headers: { authorization },
    });
    const [[response]] = await Promise.all([once(request, "response"), pipeline(fs.createReadStream(file), request)]);
    await text(response as http.IncomingMessage);
  },
  async FTP({ hub }, file) {
    const ftp = new Client(0);
    await ftp.access({ host: HOST, port: hub.portOf("FTP"), user: "SHOP", password: PASSWORD });
    await ftp.uploadFrom(file, "MILL/LARGE/large.bin");
    await ftp.send("QUIT");
    ftp.close();
  },
  async SFTP({ hub }, file) {
    const ssh = new ssh2.Client().connect({
      host: HOST,
      port: hub.portOf("SFTP"),
      username: "SHOP",
      password: PASSWORD,
    });
    await once(ssh, "ready");
    const sftp = await promisify(ssh.sftp.bind(ssh))();
    await promisify<string, string>(sftp.fastPut.bind(sftp))(file, "MILL/LARGE/large.bin");
    ssh.end();
  },
};

/** Megabytes a second, and how far the server's resident memory rose meanwhile. Linux only. */
async function measure({ hub }: Rig, work: () => Promise<unknown>): Promise<{ rate: number; risen: number }> {
  const resident = (): number =>
    Number(/VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${hub.server!.pid}/status`, "utf8"))![1]) * 1024;
  const before = resident();
  let peak = before;
  const watch = setInterval(() => (peak = Math.max(peak, resident())), 50);
  const seconds = await secondsFor(work).finally(() => clearInterval(watch));
  return { rate: (CHUNKS * CHUNK_SIZE) / MB / seconds, risen: (peak - before) / MB };
}

await withRig(async (rig) => {
  const { api, databaseUrl, hub } = rig;
  const [file, hash] = [`${hub.dataDir}/large.bin`, createHash("sha256")];
  for (let made = 0; made < CHUNKS; made++) {
    const chunk = randomBytes(CHUNK_SIZE);
    hash.update(chunk);
    fs.appendFileSync(file, chunk);
  }
  const sha256 = hash.digest("hex");
  /** What the last turn wrote must not still be on its way to the disk. */
  async function settled(work: (client: pg.Client) => Promise<unknown>): ReturnType<typeof measure> {
    return withConnection(databaseUrl, async (client) => {
      await client.query("TRUNCATE baseline");
      await client.query("CHECKPOINT");
      return measure(rig, () => work(client));
    });
  }
  async function writeStraight(client: pg.Client): Promise<void> {
    for await (const chunk of fs.createReadStream(file, { highWaterMark: CHUNK_SIZE })) {
      await client.query("INSERT INTO baseline (data) VALUES ($1)", [chunk]);
    }
  }
  console.log(`500 MB that does not compress, the best of ${TURNS} turns with the baseline`);

  for (const [name, upload] of Object.entries(UPLOADS)) {
    const [baseline, taken] = [{ rate: 0 }, { rate: 0, risen: 0 }];
    for (let turn = 0; turn < TURNS; turn++) {
      await api("/mailboxes/MILL/entries", { method: "DELETE" });
      baseline.rate = Math.max(baseline.rate, (await settled(writeStraight)).rate);
      const { rate, risen } = await settled(() => upload(rig, file));
      [taken.rate, taken.risen] = [Math.max(taken.rate, rate), Math.max(taken.risen, risen)];
    }
    const [{ number }] = (await (await api("/mailboxes/MILL/entries")).json()).items as [{ number: number }];
    const fetched = createHash("sha256");
    const given = await measure(rig, async () => {
      for await (const piece of (await api(`/entries/${number}/content`)).body!) fetched.update(piece);
    });
    if (fetched.digest("hex") !== sha256) throw new Error(`The file sent by ${name} came back changed.`);
    const ratio = (taken.rate / baseline.rate).toFixed(2);
    console.log(
      `  In by ${name}: ${Math.round(taken.rate)} MB/s, ${ratio} of the baseline's ${Math.round(baseline.rate)}, memory up ${Math.round(taken.risen)} MB`,
    );
    console.log(`    Out by the API: ${Math.round(given.rate)} MB/s, memory up ${Math.round(given.risen)} MB`);
  }
});
