import type { Bytes } from "@/lib/mail/intake/send-file";
import type { Hub } from "@/lib/platform/context";
import { Throttle } from "@/lib/platform/throttle";
import { MINUTE } from "@/lib/platform/time";
import type { ListenerName } from "../names";
import { Door } from "./door";
import { noteViolation } from "./offenders";
import { HangUp, type HangUpCause } from "./refusals";
import type { GuardRules } from "./schemas";
import { Transcript } from "./transcript";

const LOGIN_WITHIN = 2 * MINUTE;

export interface Passage {
  direction: "in" | "out";
  name: string;
  size?: number;
}

export interface Progress extends Passage {
  done: number;
}

export interface Call {
  listener: ListenerName;
  address: string;
  encrypted: boolean;
}

/**
 * One caller on one listener, as the guard sees it. A protocol tells it what passes, logs in through its `door`,
 * and hangs up when its `signal` aborts. The switchboard saves what it has gathered.
 */
export class Connection {
  readonly listener: ListenerName;
  readonly address: string;
  /** A protocol that starts TLS part-way sets this. */
  encrypted: boolean;
  readonly door = new Door(this);
  readonly transcript: Transcript;
  readonly bytes = { in: 0, out: 0 };
  progress?: Progress;
  violations = 0;

  private readonly stop = new AbortController();
  /** Its reason is a `HangUp`. */
  readonly signal = this.stop.signal;
  private readonly throttle: Throttle;
  private readonly idle: NodeJS.Timeout;
  private readonly loginLimit: NodeJS.Timeout;

  constructor(
    readonly hub: Hub,
    readonly id: number,
    call: Call,
    readonly rules: GuardRules,
  ) {
    this.listener = call.listener;
    this.address = call.address;
    this.encrypted = call.encrypted;
    this.transcript = new Transcript(hub.clock);
    this.throttle = new Throttle(rules.kibPerSecond * 1024);
    this.idle = setTimeout(() => this.hangUp("idle"), rules.idleSeconds * 1000);
    // An AS2 caller is known only once its whole message has come.
    this.loginLimit = setTimeout(
      () => this.door.opened || call.listener === "as2" || this.hangUp("slow-login"),
      LOGIN_WITHIN,
    );
  }

  /** What the caller sent. The protocol takes any password out first. */
  heard(text: string): void {
    this.touch();
    this.transcript.add("heard", text);
  }

  said(text: string): void {
    for (const line of text.split(/\r?\n/)) if (line) this.transcript.add("said", line);
  }

  /** For the operator alone. With a file's id, it links the connection to that file. */
  note(text: string, fileId?: number | null): void {
    this.transcript.add("note", text, fileId);
  }

  /** Puts off the idle limit. */
  touch(): void {
    if (!this.signal.aborted) this.idle.refresh();
  }

  /** Counts against the caller's address, and hangs up if that blocks it. */
  async violation(reason: string): Promise<void> {
    this.violations++;
    this.note(reason);
    if (await noteViolation(this.hub, this.rules, this.address, reason)) this.hangUp("blocked");
  }

  /** Every file's bytes pass through this: it caps the bandwidth, shows progress, and throws after a hang-up. */
  async *meter(bytes: Bytes, passage: Passage): AsyncGenerator<Uint8Array> {
    const progress = (this.progress = { ...passage, done: 0 });
    try {
      for await (const piece of this.throttle.pass(bytes, this.signal)) {
        this.signal.throwIfAborted();
        this.touch();
        progress.done += piece.length;
        this.bytes[passage.direction] += piece.length;
        yield piece;
      }
    } finally {
      if (this.progress === progress) this.progress = undefined;
    }
  }

  /** The first cause stands. */
  hangUp(why: HangUpCause): void {
    clearTimeout(this.idle);
    clearTimeout(this.loginLimit);
    if (!this.signal.aborted) this.stop.abort(new HangUp(why));
  }
}
