const [NUL, LF, CR] = [0x00, 0x0a, 0x0d];
export const [SE, SB, WILL, WONT, DO, DONT, IAC] = [240, 250, 251, 252, 253, 254, 255];
export const [BINARY, ECHO, SUPPRESS_GO_AHEAD] = [0, 1, 3];

/** One end's options. */
interface Side {
  yes: number;
  no: number;
  wanted: number[];
  on: Set<number>;
  asked: Set<number>;
}

const side = (yes: number, no: number, wanted: number[]): Side => ({
  yes,
  no,
  wanted,
  on: new Set(),
  asked: new Set(),
});

/**
 * RFC 854, for callers that turn out to speak it. Most telnet clients say nothing first on a port other than 23, so
 * Postroom makes one offer. Until the caller answers it, or negotiates of itself, bytes pass untouched.
 */
export class Telnet {
  private readonly ours = side(WILL, WONT, [ECHO, SUPPRESS_GO_AHEAD, BINARY]);
  private readonly theirs = side(DO, DONT, [BINARY]);
  private spoken?: boolean;
  private state: "data" | "command" | "option" | "sub" | "sub-command" = "data";
  private verb = 0;
  private afterCr = false;
  private replies: number[] = [];

  constructor() {
    this.ask(this.ours, ECHO);
  }

  /** The caller has left the echo to Postroom. */
  get echoes(): boolean {
    return this.ours.on.has(ECHO);
  }

  /** Before a transfer: from here on, a raw caller's hex FF is data. */
  settle(): void {
    this.spoken ??= false;
  }

  /** What is to be sent, as it is. */
  takeReplies(): Buffer {
    return Buffer.from(this.replies.splice(0));
  }

  decode(chunk: Buffer): Buffer {
    if (!this.spoken && this.state === "data" && (this.spoken === false || !chunk.includes(IAC))) return chunk;
    const data = Buffer.allocUnsafe(chunk.length);
    let size = 0;
    for (const byte of chunk) {
      if (!this.isData(byte)) continue;
      if (!(byte === NUL && this.afterCr)) data[size++] = byte;
      this.afterCr = byte === CR && !this.theirs.on.has(BINARY);
    }
    return data.subarray(0, size);
  }

  encode(bytes: Uint8Array): Uint8Array {
    if (!this.spoken) return bytes;
    const binary = this.ours.on.has(BINARY);
    const wire = Buffer.allocUnsafe(bytes.length * 2);
    let size = 0;
    bytes.forEach((byte, at) => {
      wire[size++] = byte;
      if (byte === IAC) wire[size++] = IAC;
      else if (byte === CR && !binary && bytes[at + 1] !== LF) wire[size++] = NUL;
    });
    return wire.subarray(0, size);
  }

  private isData(byte: number): boolean {
    const { state } = this;
    if (state === "data") this.state = byte === IAC ? "command" : "data";
    else if (state === "command") this.state = byte === SB ? "sub" : byte >= WILL && byte <= DONT ? "option" : "data";
    else if (state === "sub") this.state = byte === IAC ? "sub-command" : "sub";
    else if (state === "sub-command") this.state = byte === SE ? "data" : "sub";
    else this.negotiate(byte);
    if (state === "command") this.verb = byte;
    return state === "data" ? byte !== IAC : state === "command" && byte === IAC;
  }

  /** Only a change is answered, so the two ends cannot answer each other for ever. */
  private negotiate(option: number): void {
    this.state = "data";
    const end = this.verb === DO || this.verb === DONT ? this.ours : this.theirs;
    const proposed = this.verb === DO || this.verb === WILL;
    const agreed = proposed && end.wanted.includes(option);
    const isAnswer = end.asked.delete(option);
    if (!isAnswer && proposed !== end.on.has(option)) this.replies.push(IAC, agreed ? end.yes : end.no, option);
    if (agreed) end.on.add(option);
    else end.on.delete(option);
    if (this.spoken) return;
    this.spoken = true;
    for (const each of [this.ours, this.theirs]) {
      for (const wanted of each.wanted) if (each !== end || wanted !== option) this.ask(each, wanted);
    }
  }

  private ask(end: Side, option: number): void {
    if (end.on.has(option) || end.asked.has(option)) return;
    end.asked.add(option);
    this.replies.push(IAC, end.yes, option);
  }
}
