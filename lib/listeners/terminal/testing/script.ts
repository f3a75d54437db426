import type { Socket } from "node:net";
import { Readable } from "node:stream";
import { collect } from "../../../mail/store/read-content";
import { Line, PATIENCE } from "../port/line";
import { sendXmodem, XmodemReceiver } from "../transfer/xmodem";
import { receiveZmodem } from "../transfer/zmodem-receive";
import { ZmodemSender } from "../transfer/zmodem-send";

const ANY_PROMPT = /(ELIT> |MAILBOX NAME: |PASSWORD: |^CONTINUE\r\n)$/m;

/** A line that makes no telnet offer, as a script's would not. */
export function rawLine(socket: Socket, patience = PATIENCE): Line {
  const line = new Line(socket, new AbortController().signal, patience);
  line.telnet.takeReplies();
  line.telnet.settle();
  return line;
}

/** A script on a raw socket. */
export class Script {
  readonly line: Line;

  constructor(
    readonly socket: Socket,
    private readonly lineEnd = "\r\n",
  ) {
    this.line = rawLine(socket);
  }

  /** The lines that come up to the pattern, or until the line is dropped. */
  async read(pattern = ANY_PROMPT): Promise<string> {
    let text = "";
    while (!pattern.test(text.slice(-40))) {
      const byte = await this.line.byte().catch(() => undefined);
      if (byte === undefined) return `${text.trim()}\n(dropped)`.replaceAll("\r\n", "\n");
      text += String.fromCharCode(byte);
    }
    return text.replaceAll("\r\n", "\n").trim();
  }

  type(text: string, pattern?: RegExp): Promise<string> {
    this.line.write(text + this.lineEnd);
    return this.read(pattern);
  }

  /** Carries out a SEND in the protocol that it names, and returns what is said after it. */
  async send(command: string, ...contents: (string | Uint8Array)[]): Promise<string> {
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
      await sendXmodem(this.line, [Buffer.from(contents[0]!)], command.includes("/XM1K"));
    }
    return this.read();
  }

  /** Types the command that starts a download, and returns the files by name. XMODEM's has none, and is padded. */
  async fetch(command: string, protocol = "xmodem"): Promise<Record<string, Buffer>> {
    await this.type(command, /\n$/);
    const files: Record<string, Buffer> = {};
    if (protocol === "zmodem") {
      for await (const { filename, bytes } of receiveZmodem(this.line))
        files[filename!] = await collect(Readable.from(bytes));
    } else {
      const receiver = new XmodemReceiver(this.line);
      files.padded = await collect(receiver.blocks());
      receiver.finish();
    }
    await this.read();
    return files;
  }
}
