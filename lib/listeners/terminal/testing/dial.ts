import { once } from "node:events";
import net from "node:net";
import { onTestFinished } from "vitest";
import { collect } from "@/lib/mail/store/read-content";
import { listeningNetwork, PASSWORD } from "../../testing/listening";
import { Line, PATIENCE } from "../port/line";
import { terminalProtocols } from "../protocols";
import { sendXmodem, XmodemReceiver } from "../transfer/xmodem";
import { receiveZmodem } from "../transfer/zmodem-receive";
import { ZmodemSender } from "../transfer/zmodem-send";

export { PASSWORD };

const ANY_PROMPT = /(ELIT> |MAILBOX NAME: |PASSWORD: |^CONTINUE\r\n)$/m;

/** A line that makes no telnet offer, as a script's would not. */
export function rawLine(socket, patience = PATIENCE) {
  const line = new Line(socket, new AbortController().signal, patience);
  line.telnet.takeReplies();
  line.telnet.settle();
  return line;
}

/** A script on a raw socket. */
export class Script {
  constructor(socket) {
    this.socket = socket;
    this.line = rawLine(socket);
  }

  /** The lines that come up to the pattern, or until the line is dropped. */
  async read(pattern = ANY_PROMPT) {
    let text = "";
    while (!pattern.test(text.slice(-40))) {
      const byte = await this.line.byte().catch(() => undefined);
      if (byte === undefined) return `${text.trim()}\n(dropped)`.replaceAll("\r\n", "\n");
      text += String.fromCharCode(byte);
    }
    return text.replaceAll("\r\n", "\n").trim();
  }

  type(text, pattern) {
    this.line.write(`${text}\r\n`);
    return this.read(pattern);
  }

  /** Carries out a SEND in the protocol that it names, and returns what is said after it. */
  async send(command, ...contents) {
    const answer = await this.type(command);
    if (!answer.endsWith("CONTINUE")) return answer;
    if (command.includes("/ZMODEM")) {
      const sender = new ZmodemSender(this.line);
      await sender.start();
      for (const content of contents.map((each) => Buffer.from(each))) {
        await sender.send({ filename: "local.dat", size: content.length, modified: new Date(), bytes: [content] });
      }
      await sender.finish();
    } else {
      await sendXmodem(this.line, [Buffer.from(contents[0])], command.includes("/XM1K"));
    }
    return this.read();
  }

  /** Types the command that starts a download, and returns the files by name. XMODEM's has none, and is padded. */
  async fetch(command, protocol = "xmodem") {
    await this.type(command, /\n$/);
    const files = {};
    if (protocol === "zmodem") {
      for await (const { filename, bytes } of receiveZmodem(this.line)) files[filename] = await collect(bytes);
    } else {
      const receiver = new XmodemReceiver(this.line);
      files.padded = await collect(receiver.blocks());
      receiver.finish();
    }
    await this.read();
    return files;
  }
}

/** `listeningNetwork` with the terminal alone, which does not pause for a transfer program to take the line. */
export async function terminalNetwork(rules, patience = { ...PATIENCE, handover: 0 }) {
  const network = await listeningNetwork([(hub) => terminalProtocols(hub, patience)], rules);
  async function connect() {
    const socket = net.connect({ port: network.ports.terminal, host: "127.0.0.1", noDelay: true });
    onTestFinished(() => void socket.destroy());
    await once(
      socket.on("error", () => undefined),
      "connect",
    );
    return new Script(socket);
  }
  async function dial() {
    const script = await connect();
    await script.read();
    return script;
  }
  async function logIn(mailbox) {
    const script = await dial();
    const answer = await script.type(`LOGIN ${mailbox}/${PASSWORD}`);
    if (!answer.includes("LOCLOGON")) throw new Error(answer);
    return script;
  }
  async function transcript() {
    await network.board.round();
    return network.db.connectionLine.findMany({ orderBy: [{ connectionId: "asc" }, { position: "asc" }] });
  }
  /** Puts a text in MILL's queue, and returns its number. */
  const post = async (name, content = "A note\r\n", options = {}) =>
    (await network.send(content, { to: "MILL", name, ...options })).entries[0].number;
  return { ...network, connect, dial, logIn, transcript, post };
}

/** Types what follows each prompt of a printed dialogue, and returns the dialogue as it really went. */
export async function replay(script, printed) {
  const lines = printed.split("\n");
  let screen = /^(ELIT>|[A-Z ]+:)/.exec(lines[0])[1];
  for (const line of lines) {
    const typed = /^(?:ELIT>|MAILBOX NAME:|(?:NEW)?PASSWORD:) (.+)$/.exec(line)?.[1];
    if (typed) screen += ` ${typed}\n${await script.type(typed)}`;
  }
  return screen;
}
