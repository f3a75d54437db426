import { isUtf8 } from "node:buffer";
import type net from "node:net";
import tls from "node:tls";
import { Refusal } from "@/lib/platform/errors";
import type { Connection } from "../guard/connection";
import { drained } from "../sockets";

/** A client that sends more than this ahead of its replies is read no further until it has had some. */
const MAX_WAITING = 100;
/** Telnet's interrupt, which comes before ABOR. */
const TELNET = /^[\xf0-\xff]+(?=ABOR|STAT|QUIT|\r?$)/i;
/** Some clients send the last byte of ABOR as urgent data, which never reaches the stream. */
const URGENT_ABORT = /^[\xf0-\xff]*ABOR\r$/i;

export interface Command {
  verb: string;
  argument: string;
}

function commandOf(line: string): Command {
  const bytes = Buffer.from(line, "latin1");
  const text = isUtf8(bytes) ? bytes.toString() : line;
  const [verb = ""] = text.split(" ", 1);
  return { verb: verb.toUpperCase(), argument: text.slice(verb.length + 1) };
}

/** A reply. Nothing in its text can start a line of its own. */
export function replyOf(code: number, text: string | string[], indent = `${code}-`): string {
  const lines = [text].flat().map((line) => line.replace(/\p{Cc}/gu, "?"));
  const start = (at: number): string => (at === lines.length - 1 ? `${code} ` : at === 0 ? `${code}-` : indent);
  return lines.map((line, at) => `${start(at)}${line}\r\n`).join("");
}

/** FTP's control connection, as commands in and replies out. */
export class Control {
  /** The caller has hung up. What it sent before that is still to be done. */
  closed = false;
  readonly whenClosed: Promise<void>;
  /** Hears of each command as it comes, and of the end of the line. */
  onNews?: (command?: Command) => void;
  private readonly waiting: Command[] = [];
  private partial = "";
  private overlong = false;
  private wake = (): void => undefined;

  constructor(
    private socket: net.Socket,
    private readonly connection: Connection,
  ) {
    // A script may send all its commands and close its half, and still read the replies.
    socket.allowHalfOpen = true;
    this.whenClosed = new Promise((resolve) => socket.once("close", () => resolve(this.noteClosed())));
    connection.signal.addEventListener("abort", () => this.wake());
  }

  /** Undefined once there will be no more. */
  async next(): Promise<Command | undefined> {
    await drained(this.socket);
    while (this.waiting.length === 0 && !this.overlong && !this.closed && !this.connection.signal.aborted) {
      this.socket.resume();
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.overlong && this.waiting.length === 0) {
      throw new Refusal("too_large", `A command may have at most ${this.connection.rules.maxLineBytes} bytes.`);
    }
    return this.connection.signal.aborted ? undefined : this.waiting.shift();
  }

  /** `shown` stands for it in the transcript. */
  reply(code: number, text: string | string[], { indent, shown }: { indent?: string; shown?: string } = {}): void {
    if (!this.socket.writable) return;
    const reply = replyOf(code, text, indent);
    this.connection.said(shown ? replyOf(code, shown) : reply);
    this.socket.write(reply);
  }

  /** Starts to read, in the clear or with TLS. Whatever came in the clear before TLS is dropped. */
  start(secureContext?: tls.SecureContext): void {
    this.socket.removeAllListeners("data");
    this.waiting.length = 0;
    this.partial = "";
    if (secureContext) {
      this.socket = new tls.TLSSocket(this.socket, { isServer: true, secureContext });
      this.socket.on("error", (error: Error & { reason?: string }) => {
        if (error.reason) this.connection.note(`TLS failed: ${error.reason}. Postroom takes TLS 1.2 and 1.3.`);
        this.socket.destroy();
      });
    }
    this.socket.on("data", (bytes: Buffer) => this.read(bytes)).once("end", () => this.noteClosed());
  }

  /** The caller has a moment to read what it was last told. */
  end(): void {
    this.socket.removeAllListeners("data").resume().end();
  }

  private noteClosed(): void {
    this.closed = true;
    this.onNews?.();
    this.wake();
  }

  private read(bytes: Buffer): void {
    if (this.overlong) return;
    const lines = (this.partial + bytes.toString("latin1")).split("\n");
    this.partial = URGENT_ABORT.test(lines.at(-1)!) ? "" : lines.pop()!;
    const tooLong = [...lines, this.partial].findIndex(({ length }) => length > this.connection.rules.maxLineBytes);
    this.overlong = tooLong >= 0;
    for (const line of this.overlong ? lines.slice(0, tooLong) : lines) {
      const command = commandOf(line.replace(TELNET, "").replace(/\r$/, ""));
      if (!command.verb) continue;
      this.waiting.push(command);
      this.onNews?.(command);
    }
    if (this.waiting.length > MAX_WAITING) this.socket.pause();
    this.wake();
  }
}
