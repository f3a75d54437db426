import { once } from "node:events";
import net from "node:net";
import { onTestFinished } from "vitest";
import { collect } from "@/lib/mail/store/read-content";
import { DEFAULT_ACCESS } from "../../guard/schemas";
import { PASSWORD } from "../../testing/listening";

export async function setAccess({ db }, code, access) {
  const { id: mailboxId } = await db.mailbox.findUniqueOrThrow({ where: { code } });
  const data = { ...DEFAULT_ACCESS, ...access };
  await db.mailboxAccess.upsert({ where: { mailboxId }, create: { ...data, mailboxId }, update: data });
}

/** A bare FTP client, which sends nothing that it is not told to. A reply is its lines, joined by "\n". */
export async function dial(port, host = "127.0.0.1") {
  const socket = net.connect(port, host).on("error", () => undefined);
  onTestFinished(() => void socket.destroy());
  let [heard, wake] = ["", () => undefined];
  socket.setEncoding("utf8").on("close", () => wake());
  socket.on("data", (text) => {
    heard += text;
    wake();
  });

  async function reply() {
    for (;;) {
      const whole = /^[^]*?^\d{3} .*\r\n/m.exec(heard)?.[0];
      if (whole) {
        heard = heard.slice(whole.length);
        return whole.slice(0, -2).replaceAll("\r\n", "\n");
      }
      if (socket.destroyed) return "closed";
      await new Promise((resolve) => (wake = resolve));
    }
  }
  const send = (line) => {
    socket.write(`${line}\r\n`);
    return reply();
  };
  async function passive() {
    const data = net.connect(Number(/\|(\d+)\|/.exec(await send("EPSV"))[1]), host).on("error", () => undefined);
    await once(data, "connect");
    return data;
  }
  async function active() {
    const server = net.createServer();
    await once(server.listen(0, host), "listening");
    const { port } = server.address();
    const arriving = once(server, "connection").finally(() => server.close());
    const said = await send(`PORT 127,0,0,1,${port >> 8},${port & 255}`);
    return { said, data: async () => (await arriving)[0], close: () => server.close() };
  }

  /** Sends `bytes`, or else fetches. `replies` has PORT's too, in active mode. */
  async function transfer(line, bytes, { mode = "passive" } = {}) {
    const way = mode === "active" ? await active() : undefined;
    const early = way ? undefined : await passive();
    const replies = [...(way ? [way.said] : []), await send(line)];
    if (!replies.at(-1).startsWith("150")) {
      void (way?.close() ?? early.destroy());
      return { replies, reply: replies.at(-1) };
    }
    const data = early ?? (await way.data());
    if (bytes !== undefined) data.end(bytes);
    const got = await collect(data).catch(() => Buffer.alloc(0));
    replies.push(await reply());
    const text = got.toString();
    return { replies, reply: replies.at(-1), bytes: got, text, lines: text.split("\r\n").slice(0, -1) };
  }

  return { socket, greeting: await reply(), reply, send, passive, transfer };
}

export async function logIn(port, code, ...commands) {
  const client = await dial(port);
  await client.send(`USER ${code}`);
  for (const line of [`PASS ${PASSWORD}`, ...commands]) {
    const reply = await client.send(line);
    if (!reply.startsWith("2")) throw new Error(`${line} was answered with ${reply}`);
  }
  return client;
}
