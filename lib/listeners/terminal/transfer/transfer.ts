import type { Bytes } from "@/lib/mail/intake/send-file";
import { Refusal } from "@/lib/platform/errors";
import { verbOf } from "../language/parse-command";
import type { Line } from "../port/line";

export const CAN = 0x18;
export const MAX_TRIES = 10;

/** Backspaces follow, to take the CANs off a command line that they may land on. */
const CANCEL = "\x18".repeat(8) + "\b".repeat(8);
const LONGEST_TYPED = 256;

/** A transfer that failed while the line stayed up. */
export class Broken extends Refusal {
  constructor(why: string) {
    super("conflict", `The transfer failed: ${why}.`);
  }
}

/** The caller's end has stopped, so what it sends next is commands. */
export class Cancelled extends Broken {
  constructor(why = "it was cancelled at your end") {
    super(why);
  }
}

/**
 * Waits for one of the bytes that start a transfer, and leaves it unread. Nothing, if the caller is silent. A command
 * typed instead ends the transfer, and is then carried out.
 */
async function listenForStart(line: Line, starts: number[]): Promise<number | undefined> {
  let typed = "";
  for (let byte; (byte = await line.peek(line.patience.invite)) !== undefined; line.take()) {
    const key = String.fromCharCode(byte);
    if (starts.includes(byte) && !(key === "C" && /[^\p{Cc}]/u.test(typed))) return byte;
    if (byte === CAN && typed.endsWith(key)) throw new Cancelled();
    const ended = key === "\r" || key === "\n";
    if (ended && /^[a-z]{3}/i.test(typed) && verbOf(typed)) {
      line.unread(Buffer.from(typed, "latin1"));
      throw new Cancelled("a command came in its place");
    }
    typed = ended || key === "\0" || typed.length > LONGEST_TYPED ? "" : typed + key;
  }
  return undefined;
}

export async function awaitStart(line: Line, starts: number[], invite?: (round: number) => void): Promise<number> {
  const { start, invite: interval } = line.patience;
  line.telnet.settle();
  for (let round = 0; round * interval < start; round++) {
    invite?.(round);
    const byte = await listenForStart(line, starts);
    if (byte !== undefined) return byte;
  }
  throw new Broken("your software did not start it");
}

/** Stops the caller's end, and sees that the rest of a file is never read as commands. */
export async function cancel(line: Line, cause: unknown): Promise<void> {
  if (cause instanceof Cancelled) return;
  line.write(CANCEL);
  await line.purge().catch(() => undefined);
}

/** Pieces of exactly `size` bytes, but for the last. */
export async function* inBlocks(bytes: Bytes, size: number): AsyncGenerator<Buffer> {
  let rest = Buffer.alloc(0);
  for await (const piece of bytes) {
    rest = Buffer.concat([rest, piece]);
    for (; rest.length >= size; rest = rest.subarray(size)) yield rest.subarray(0, size);
  }
  if (rest.length > 0) yield rest;
}
