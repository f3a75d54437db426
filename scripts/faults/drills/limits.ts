import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { Readable } from "node:stream";
import { HOST } from "../relay";
import { call as callFtp } from "../ways/ftp";
import { PASSWORD } from "../ways/way";
import { cmsBomb, zipBomb } from "./bombs";
import { callersOf, checkWorking, expectTold, RECEIVER, type Scene } from "./drill";
import { flood, GIB, post, say } from "./flood";

export const HEAP_MIB = 256;
/** The server at rest, and the 200 MiB of an AS2 message in base64 that it may have to hold, with room to spare. */
const RESIDENT_MIB = 768;

type Trial = [what: string, attempt: () => Promise<unknown>, wanted: RegExp];

function sizes({ hub, network }: Scene): Trial[] {
  const api = (route: string, body: Readable | Buffer, headers = {}): Promise<string> =>
    post(`${hub.url}/api/v1${route}`, { authorization: `Bearer ${network.api.token}`, ...headers }, body);
  const names = { "as2-from": "AS2-IN", "as2-to": RECEIVER, "message-id": "<large@faults.example>" };
  const as2 = (body: Readable | Buffer, headers = {}): Promise<string> =>
    post(`${hub.url}/as2`, { ...names, "content-type": "application/octet-stream", ...headers }, body);
  const stated = { "content-length": 2 * GIB };
  const compressed = { "content-type": "application/pkcs7-mime; smime-type=compressed-data" };
  const send = (text: string): Promise<string> => api("/mailboxes/API-IN/send", Buffer.from(text));
  const header = "UNB+UNOA:3+API-IN+API-OUT+260302:0900+1'";
  const table = (body: Readable | Buffer): Promise<string> => api("/cps/imports/resellers", body);
  const xlsx = async (size?: number): Promise<string> => table(await zipBomb("xl/workbook.xml", size));
  return [
    [
      "A file of 2 GiB",
      () => api("/mailboxes/API-IN/send", flood(), stated),
      /(?<=^413 .*)larger than the limit of 1 GiB/,
    ],
    ["An AS2 message of 2 GiB", () => as2(flood(), stated), /(?<=^413 .*)larger than the limit of 100 MiB/],
    ["An AS2 message of no stated size", () => as2(flood()), /(?<=^413 .*)larger than the limit of 100 MiB/],
    ["A compressed AS2 message", () => as2(cmsBomb(), compressed), /Decompressed, it is larger than the limit/],
    ["A JSON body", () => api("/partners", flood()), /(?<=^413 .*)at most 1 MiB/],
    ["A sign-in form", () => post(`${hub.url}/api/auth/callback/credentials`, stated, flood()), /at most 8 KiB/],
    ["A table", () => table(flood()), /(?<=^413 .*)at most 20 MB/],
    ["A table's rows", () => table(Buffer.from(`ID,Name\n${"A,B\n".repeat(1_000_000)}`)), /more than 100,000 rows/],
    ["An XLSX workbook", () => xlsx(), /unpacks to more than 100 MB/],
    ["An XLSX workbook that understates its size", () => xlsx(1000), /The workbook is damaged/],
    ["A segment", () => send(`${header}FTX+${"A".repeat(8e6)}`), /(?<="held":.*)longer than 1,048,576 bytes/],
    ["Interchanges", () => send(`${header}UNZ+0+1'`.repeat(20_000)), /(?<="held":.*)more than 10,000 interchanges/],
    ["An FTP command", () => say(hub.portOf("FTP"), flood()), /500 A command may have at most 2048 bytes/],
    ["A terminal's line", () => say(hub.portOf("Terminal"), flood()), /A line may have at most 2048 bytes/],
  ];
}

/** A gigabyte on each way would take minutes, so the largest file is first set lower. */
async function streams({ hub, network }: Scene): Promise<Trial[]> {
  const { api } = network;
  await api.json("PUT", "/settings/general", {
    ...(await api.json<object>("GET", "/settings/general")),
    maxFileMiB: 4,
  });
  await api.json("PUT", "/mailboxes/FTP-OUT/access", { view: "editeur", deliverTo: RECEIVER });
  const file = { to: RECEIVER, name: "large.bin", bytes: Buffer.alloc(16 * 1024 * 1024) };
  const tooLarge = /larger than the limit of 4 MiB/;
  const zip = (): Promise<void> =>
    callFtp("FTP-OUT", { port: hub.portOf("FTP") }, false, async (client) => {
      await client.uploadFrom(Readable.from([await zipBomb("00000001.CEP")]), "/outbox/00000001.XEP");
      await client.rename("/outbox/00000001.XEP", "/outbox/00000001.ZEP");
    });
  return [
    ...callersOf(network).map((way): Trial => [`A file by ${way.mailbox}`, () => way.send(file), tooLarge]),
    ["An EDItEUR zip", zip, tooLarge],
  ];
}

function rates({ hub }: Scene): Trial[] {
  const port = hub.portOf("FTP");
  const guess = (): Promise<string> => say(port, `USER API-OUT\r\nPASS not-${PASSWORD}\r\n`.repeat(4));
  async function signIn(times: number): Promise<string> {
    const form = await fetch(`${hub.url}/api/auth/csrf`);
    const headers = { cookie: form.headers.getSetCookie().join("; ") };
    const body = new URLSearchParams({
      ...(await form.json()),
      email: "a@faults.example",
      password: PASSWORD,
      json: "true",
    });
    const attempt = async (): Promise<string> =>
      (await fetch(`${hub.url}/api/auth/callback/credentials`, { method: "POST", headers, body })).text();
    for (let tried = 1; tried < times; tried++) await attempt();
    return decodeURIComponent(await attempt());
  }
  async function crowd(): Promise<string> {
    const sockets = Array.from({ length: 101 }, () => net.connect({ host: HOST, port }));
    const greetings = await Promise.all(sockets.map(async (socket) => String(await once(socket, "data"))));
    for (const socket of sockets) socket.destroy();
    return greetings.join("");
  }
  return [
    ["A sixth wrong sign-in", () => signIn(6), /Too many wrong passwords/],
    ["A fourth login on one connection", guess, /421 Too many failed logins/],
    ["A tenth wrong password", () => guess().then(guess).then(guess), /530 This name is locked/],
    ["A 101st connection", crowd, /421 This address has its limit of 100 connections/],
  ];
}

async function* attemptAll(trials: Trial[]): AsyncGenerator<string> {
  for (const [what, attempt, wanted] of trials) yield* await expectTold(what, attempt(), wanted);
}

/** Sends input past each stated limit to a server with a small heap. Linux keeps the peak of its resident memory. */
export async function* limits(scene: Scene): AsyncGenerator<string> {
  yield* attemptAll(sizes(scene));
  yield* attemptAll(await streams(scene));
  yield* attemptAll(rates(scene));
  yield* await checkWorking(scene, "input past the limits");
  const status = fs.readFileSync(`/proc/${scene.hub.server!.pid}/status`, "utf8");
  const peak = Math.round(Number(/VmHWM:\s*(\d+)/.exec(status)![1]) / 1024);
  console.log(`Peak resident memory: ${peak} MiB`);
  if (peak > RESIDENT_MIB) yield `The server's resident memory reached ${peak} MiB, and may be ${RESIDENT_MIB}.`;
}
