import type { IncomingMessage } from "node:http";
import { As2Fault } from "@/lib/formats/as2/faults";
import type { Fields } from "@/lib/formats/as2/mime";
import { Refusal } from "@/lib/platform/errors";
import { formatSize } from "@/lib/platform/words";
import type { Connection } from "../guard/connection";

/** Base64 inside base64 nearly doubles a file, and signatures and headers add a little. */
const wireLimit = (limit: number): number => limit * 2 + 64 * 1024;

/** For all the bodies that one process holds at once. */
const MEMORY_LIMIT = 640 * 1024 * 1024;
let bytesHeld = 0;

export class TooLarge extends As2Fault {
  constructor(limit: number) {
    super("processing", `It is larger than the limit of ${formatSize(limit)}.`);
  }
}

/** One POST. Its body is read only when its headers have been found to be a partner's. */
export class As2Request {
  /** By the sender's own spelling. */
  readonly fields: Fields;
  private size = 0;

  constructor(
    private readonly message: IncomingMessage,
    readonly connection: Connection,
  ) {
    const { rawHeaders } = message;
    this.fields = Object.fromEntries(rawHeaders.flatMap((name, at) => (at % 2 ? [] : [[name, rawHeaders[at + 1]!]])));
  }

  /** The password of an `Authorization: Basic` header. */
  get password(): string | undefined {
    const given = /^Basic +(\S+)/i.exec(this.message.headers.authorization ?? "")?.[1];
    return (
      given &&
      Buffer.from(given, "base64")
        .toString()
        .replace(/^[^:]*:/, "")
    );
  }

  /** `limit` is on the file inside. */
  async readBody(name: string, limit: number): Promise<Buffer> {
    const { message, connection } = this;
    const size = Number(message.headers["content-length"]) || undefined;
    if (size && size > wireLimit(limit)) throw new TooLarge(limit);
    // A sender that has gone quiet would otherwise never be noticed to have been hung up on.
    const cut = (): void => void message.destroy(connection.signal.reason as Error);
    connection.signal.throwIfAborted();
    connection.signal.addEventListener("abort", cut);
    const pieces: Uint8Array[] = [];
    try {
      const bytes = message.iterator({ destroyOnReturn: false });
      for await (const piece of connection.meter(bytes, { direction: "in", name, size })) {
        this.hold(piece.length, limit);
        pieces.push(piece);
      }
    } catch (error) {
      if (!message.destroyed || message.complete || connection.signal.aborted) throw error;
      throw new Refusal("broken_upload", "The message broke off before its end, so nothing was kept.");
    } finally {
      connection.signal.removeEventListener("abort", cut);
    }
    return Buffer.concat(pieces);
  }

  release(): void {
    bytesHeld -= this.size;
    this.size = 0;
  }

  private hold(count: number, limit: number): void {
    this.size += count;
    bytesHeld += count;
    if (this.size > wireLimit(limit)) throw new TooLarge(limit);
    if (bytesHeld > MEMORY_LIMIT)
      throw new Refusal("unavailable", "Too many large messages are arriving. Try again shortly.");
  }
}
