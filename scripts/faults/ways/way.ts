import type { Arrival } from "../ledger";
import type { Cuttable } from "../relay";

export const PASSWORD = "under-fire-1";

export interface NumberedFile {
  to: string;
  name: string;
  bytes: Buffer;
  /** Awaited after the login, where there is one. */
  beforeUpload?(): Promise<void>;
}

/** A partner who sends. `send` resolves only if the file was acknowledged. */
export interface WayIn {
  mailbox: string;
  line: Cuttable;
  /** It knows a repeat, so its sender tries again until it is acknowledged. */
  repeats?: boolean;
  /** The only receiver that it can name. */
  to?: string;
  send(file: NumberedFile): Promise<unknown>;
}

/** Writes an arrival in the ledger. */
export type Keep = (delivery: string, bytes: Buffer) => Arrival;

/** A partner who receives. One who is pushed to has no `collect`. */
export interface WayOut {
  mailbox: string;
  line: Cuttable;
  /** Picks up what is waiting, oldest first. */
  collect?(keep: Keep): Promise<void>;
}

/** The names in an inbox start with their entries' numbers. */
export function oldestFirst(names: string[]): { name: string; delivery: string }[] {
  return names
    .map((name) => ({ name, number: Number.parseInt(name) }))
    .sort((a, b) => a.number - b.number)
    .map(({ name, number }) => ({ name, delivery: `entry ${number}` }));
}
