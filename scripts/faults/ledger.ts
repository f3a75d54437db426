import { createHash } from "node:crypto";

export interface Sending {
  serial: number;
  from: string;
  to: string;
  sha256: string;
  acknowledged: boolean;
}

/** A download or push that its protocol said was complete. */
export interface Arrival {
  /** NaN if the bytes do not start as a numbered file does. */
  serial: number;
  at: string;
  sha256: string;
  /** What a receiver knows a repeat by: an entry's number or a Message-ID. */
  delivery: string;
  /** Postroom answered the receiver's confirmation, so it must never offer this again. */
  confirmed: boolean;
}

const digest = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

/** What the partners saw, in the order in which they saw it. It takes nothing from the hub's own records. */
export class Ledger {
  readonly sendings: Sending[] = [];
  readonly arrivals: Arrival[] = [];
  private readonly arrived = new Set<number>();

  /** Numbers a file. It is not EDI, because the check for duplicates would then hide a double. */
  issue(from: string, to: string, filling: Buffer): { sending: Sending; bytes: Buffer } {
    const serial = this.sendings.length + 1;
    const bytes = Buffer.concat([Buffer.from(`${serial}\0`), filling]);
    const sending = { serial, from, to, sha256: digest(bytes), acknowledged: false };
    this.sendings.push(sending);
    return { sending, bytes };
  }

  arrive(at: string, delivery: string, bytes: Buffer): Arrival {
    const serial = Number.parseInt(bytes.toString("latin1", 0, 10));
    const arrival = { serial, at, sha256: digest(bytes), delivery, confirmed: false };
    this.arrivals.push(arrival);
    this.arrived.add(serial);
    return arrival;
  }

  /** How many acknowledged files from or to a mailbox have yet to arrive. */
  owed(mailbox: string): number {
    return this.filesOf(mailbox).filter(({ acknowledged, serial }) => acknowledged && !this.arrived.has(serial)).length;
  }

  /** Of the files from or to a mailbox, or of all. */
  count(mailbox?: string): { tried: number; acknowledged: number; delivered: number } {
    const files = this.filesOf(mailbox);
    return {
      tried: files.length,
      acknowledged: files.filter(({ acknowledged }) => acknowledged).length,
      delivered: files.filter(({ serial }) => this.arrived.has(serial)).length,
    };
  }

  private filesOf(mailbox?: string): Sending[] {
    return this.sendings.filter(({ from, to }) => !mailbox || from === mailbox || to === mailbox);
  }
}
