import type { Channel } from "@/lib/mail/intake/schemas";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { Refusal } from "@/lib/platform/errors";
import type { Connection } from "../guard/connection";
import type { MailboxSession } from "../mailbox-session";

/** Who is looking, and by which way in. */
export interface Visit {
  session: MailboxSession;
  connection: Connection;
  channel: Channel;
}

/** A line of a listing. */
export interface Item {
  name: string;
  /** `waiting` can be fetched; `staged` is an upload under a temporary name; `gone` has just been sent or fetched. */
  kind: "folder" | "waiting" | "staged" | "gone";
  size: number;
  modified: Date;
  /** Shown where a listing has a file's owner and group. */
  source?: string;
  label?: string;
}

/** A transfer whose bytes have all passed. It counts only when it is acknowledged. */
export interface Unacknowledged {
  /** Returns once the change is committed, with the words that tell the caller so. */
  acknowledge(): Promise<string>;
  abandon(): Promise<void>;
}

export interface Reading extends Unacknowledged {
  /** Unless it would take a pass over the bytes to know. */
  size?: number;
  from(offset: number): AsyncIterable<Uint8Array>;
  /** An earlier download broke off, so one that starts part-way may be its remainder. */
  wasBegunBefore(): Promise<boolean>;
}

export interface Upload {
  /** Not touched until the path has been accepted. */
  bytes: Bytes;
  /** What the caller said it would send. */
  size?: number;
  /** Goes on from this byte of a staged upload. */
  offset?: number;
  /** Undefined where the protocol has no transfer types. */
  ascii?: boolean;
  /** It is not to be delivered until it is acknowledged. */
  provisional?: boolean;
}

/** A mailbox as a small file system, for FTP and SFTP alike. Paths are absolute. A method throws a `Refusal`. */
export interface View {
  readonly home: string;
  /** The one spelling of a path, which need not exist. */
  locate(path: string): Promise<string>;
  /** A file's size is that of its download. */
  stat(path: string, ascii?: boolean): Promise<Item>;
  list(path: string): Promise<Item[]>;
  read(path: string, ascii?: boolean): Promise<Reading>;
  /** Whether an upload to the path would wait for a rename. */
  isTemporary(path: string): boolean;
  write(path: string, upload: Upload): Promise<Unacknowledged | undefined>;
  rename(from: string, to: string, ascii?: boolean): Promise<void>;
  remove(path: string): Promise<void>;
}

export function folder({ session }: Visit, name: string): Item {
  return { name, kind: "folder", size: 0, modified: session.ctx.clock.now() };
}

export function noSuchFile(name: string): Refusal {
  return new Refusal("not_found", `There is no file or folder "${name}".`);
}

/** For a look-up whose miss is no fault. */
export function orNothing(error: unknown): undefined {
  if (error instanceof Refusal && error.code === "not_found") return undefined;
  throw error;
}
