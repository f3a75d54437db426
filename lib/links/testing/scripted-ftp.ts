// eslint-disable-next-line @typescript-eslint/ban-ts-comment
// @ts-nocheck Test code has no annotations, and the fault harness, which has, imports this.
import { once } from "node:events";
import net from "node:net";
import { posix } from "node:path";
import { onTestFinished } from "vitest";

const WRITTEN = new Date("2026-03-02T08:00:00Z");

export const hangUp = (_, session) => void session.socket.destroy();

/** A small FTP server with its files in memory. `script` lets a test answer any command in its own way. */
export class ScriptedFtp {
  files = new Map();
  times = new Map();
  folders = new Set(["/"]);
  /** Every command heard, and each file as it took its final name. */
  heard = [];
  published = [];
  /** By verb: `(argument, session, usual) => reply`. Returning nothing sends nothing. */
  script = {};
  /** The line is cut once this many bytes of a transfer have passed. */
  cutAfter = Infinity;
  password = "s3cret-word";
  port = 0;
  sockets = new Set();

  /** Closes when the test ends. */
  static async start(folders = []) {
    const ftp = await ScriptedFtp.open(folders);
    onTestFinished(() => ftp.close());
    return ftp;
  }

  static async open(folders: string[]) {
    const ftp = new ScriptedFtp();
    for (const folder of folders) ftp.folders.add(`/${folder}`);
    ftp.server = net.createServer({ noDelay: true }, (socket) => ftp.converse(socket));
    await once(ftp.server.listen(0, "127.0.0.1"), "listening");
    ftp.port = ftp.server.address().port;
    return ftp;
  }

  close() {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  /** A server that is down keeps its port, so that no test can reach anyone else's. */
  down = false;

  get site() {
    return { host: "127.0.0.1", port: this.port, user: "partner", password: this.password };
  }

  put(path, content, time = WRITTEN) {
    this.files.set(`/${path}`, Buffer.from(content));
    this.times.set(`/${path}`, time);
  }

  names = () => [...this.files.keys()].map((path) => path.slice(1)).sort();
  text = (path) => this.files.get(`/${path}`)?.toString();
  count = (verb) => this.heard.filter((line) => line.split(" ")[0] === verb).length;

  /** Scripts the next use of a verb only. */
  next(verb, answer) {
    this.script[verb] = (...given) => {
      this.script[verb] = undefined;
      return answer(...given);
    };
  }

  track(socket) {
    this.sockets.add(socket.on("error", () => undefined).on("close", () => this.sockets.delete(socket)));
    return socket;
  }

  async converse(socket) {
    if (this.down) return void socket.resetAndDestroy();
    const session = { socket: this.track(socket), cwd: "/", rest: 0, say: (reply) => socket.write(`${reply}\r\n`) };
    socket.on("close", () => session.passive?.close());
    session.say("220 Scripted");
    let [unread, turn] = ["", Promise.resolve()];
    socket.on("data", (data) => {
      const lines = (unread + data).split("\r\n");
      unread = lines.pop();
      for (const line of lines) turn = turn.then(() => this.answer(line, session));
    });
  }

  async answer(line, session) {
    this.heard.push(line);
    const [verb, argument = ""] = line.split(/ (.*)/);
    const usual = () => (this[verb] ? this[verb](posix.resolve(session.cwd, argument), session, argument) : "502 No");
    const reply = await (this.script[verb] ? this.script[verb](argument, session, usual) : usual());
    if (typeof reply === "string") session.say(reply);
  }

  async listen(session) {
    session.passive?.close();
    session.passive = net.createServer({ noDelay: true }).listen(0, "127.0.0.1");
    session.data = once(session.passive, "connection").then(([socket]) => this.track(socket));
    await once(session.passive, "listening");
    return session.passive.address().port;
  }

  cut(session, data) {
    this.cutAfter = Infinity;
    data.end();
    session.socket.destroy();
  }

  async send(session, bytes, cutAfter = Infinity) {
    session.say("150 Sending");
    const data = await session.data;
    data.end(bytes.subarray(0, cutAfter)).resume();
    await once(data, "close").catch(() => undefined);
    return bytes.length > cutAfter ? this.cut(session, data) : "226 Sent";
  }

  async receive(path, session, start) {
    if (!this.folders.has(posix.dirname(path))) return "553 No such folder";
    session.say("150 Receiving");
    const [data, pieces] = [await session.data, []];
    let size = 0;
    try {
      for await (const piece of data) {
        pieces.push(piece);
        if ((size += piece.length) > this.cutAfter) break;
      }
    } catch {
      // What came before the sender broke off is kept.
    }
    this.put(path.slice(1), Buffer.concat([start, Buffer.concat(pieces).subarray(0, this.cutAfter)]));
    return size > this.cutAfter ? this.cut(session, data) : "226 Received";
  }

  inFolder = (folder) => [...this.files].filter(([path]) => posix.dirname(path) === folder);
  ifThere = (path, reply) => (this.files.has(path) ? reply() : "550 No such file");

  USER = () => "331 Password";
  PASS = (_, __, password) => (password === this.password ? "230 Welcome" : "530 Login incorrect");
  TYPE = () => "200 Binary";
  PWD = (_, { cwd }) => `257 "${cwd}"`;
  CWD = (path, session) => (this.folders.has(path) ? ((session.cwd = path), "250 There") : "550 No such folder");
  EPSV = async (_, session) => `229 Passive (|||${await this.listen(session)}|)`;
  SIZE = (path) => this.ifThere(path, () => `213 ${this.files.get(path).length}`);
  MDTM = (path) =>
    this.ifThere(path, () => `213 ${this.times.get(path).toISOString().replace(/\D/g, "").slice(0, 14)}`);
  REST = (_, session, from) => ((session.rest = Number(from)), "350 Restarting");
  STOR = (path, session) => this.receive(path, session, Buffer.alloc(0));
  APPE = (path, session) => this.receive(path, session, this.files.get(path) ?? Buffer.alloc(0));
  DELE = (path) => this.ifThere(path, () => (this.files.delete(path), "250 Deleted"));
  RNFR = (path, session) => this.ifThere(path, () => ((session.from = path), "350 To what?"));

  RNTO(path, { from }) {
    this.put(path.slice(1), this.files.get(from), this.times.get(from));
    this.published.push([path.slice(1), this.files.get(from)]);
    this.files.delete(from);
    return "250 Renamed";
  }

  RETR(path, session) {
    const from = session.rest;
    session.rest = 0;
    return this.ifThere(path, () => this.send(session, this.files.get(path).subarray(from), this.cutAfter));
  }

  LIST(_, session) {
    const line = ([path, { length }]) => `-rw-r--r-- 1 ftp ftp ${length} Mar 02 08:00 ${posix.basename(path)}\r\n`;
    return this.send(session, Buffer.from(this.inFolder(session.cwd).map(line).join("")));
  }

  NLST(_, session) {
    return this.send(
      session,
      Buffer.from(
        this.inFolder(session.cwd)
          .map(([path]) => `${posix.basename(path)}\r\n`)
          .join(""),
      ),
    );
  }
}
