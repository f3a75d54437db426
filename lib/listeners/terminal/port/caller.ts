import { StringDecoder } from "node:string_decoder";
import type { Connection } from "../../guard/connection";
import { LineEditor } from "../language/line-editor";
import { Fault, message } from "../language/messages";
import { Sitting } from "../sitting";
import type { Line } from "./line";

const [LF, CR] = [0x0a, 0x0d];

/** A long listing would fill the transcript. */
const RECORDED_AT_EACH_END = 12;

/** Whoever is at the other end of a line, as someone to be asked and told things. */
export class Caller {
  readonly sitting: Sitting;
  private afterCr = false;
  /** Whether the cursor stands part-way along a line. */
  private midLine = true;

  constructor(
    readonly line: Line,
    readonly connection: Connection,
    zone: string,
  ) {
    this.sitting = new Sitting(connection.hub, zone, (lines, recorded) => this.print(lines, recorded));
  }

  /** Lines may end with CR, LF or both. It is for the one who asks to put the answer in the transcript. */
  async ask(prompt: string, secret = false): Promise<string> {
    const { line, connection } = this;
    await line.flush();
    line.write(this.midLine ? `\r\n${prompt}` : prompt);
    this.midLine = true;
    const editor = new LineEditor(secret);
    const decoder = new StringDecoder();
    for (let size = 0; size <= connection.rules.maxLineBytes; size++) {
      const byte = line.take() ?? (await line.byte())!;
      const endsLast = byte === LF && this.afterCr;
      this.afterCr = byte === CR && !line.skip(LF);
      if (endsLast) continue;
      if (byte === CR || byte === LF) {
        connection.touch();
        return editor.text;
      }
      const echo = [...decoder.write(Buffer.of(byte))].map((key) => editor.press(key)).join("");
      if (echo && line.telnet.echoes) line.write(echo);
    }
    await connection.violation("Sent a line that was too long.");
    throw new Fault(message("REFUSED", `A line may have at most ${connection.rules.maxLineBytes} bytes.`));
  }

  /** Moves the cursor off the line that was typed, or off what a transfer left on the screen. */
  freshLine(): void {
    if (this.midLine) this.line.write("\r\n");
    this.midLine = false;
  }

  /** Gives the line to a transfer program, and takes it back. */
  async lend<Value>(transfer: () => Promise<Value>): Promise<Value> {
    try {
      return await transfer();
    } finally {
      await this.line.handOver();
      this.midLine = true;
    }
  }

  private print(lines: string[], recorded: string[]): void {
    if (lines.length === 0) return;
    this.freshLine();
    this.line.write(`${lines.join("\r\n")}\r\n`);
    const left = recorded.length - 2 * RECORDED_AT_EACH_END;
    const kept = left > 1 ? recorded.toSpliced(RECORDED_AT_EACH_END, left, `(${left} more lines)`) : recorded;
    this.connection.said(kept.join("\n"));
  }
}
