import type { Bytes } from "@/lib/mail/intake/send-file";
import type { StepLog } from "../step-log";

export interface RemoteFile {
  name: string;
  /** A listing may leave these out. `stat` gives the size always, and the time if the server tells it. */
  size?: number;
  modified?: Date;
}

export interface StatedFile extends RemoteFile {
  size: number;
}

/** An open connection to a site. Paths start at the site's folder. Every method fails with a `Fault`. */
export interface Transport {
  /** Files only. A folder that is not there is a fault marked `missing`. */
  list(folder: string): Promise<RemoteFile[]>;
  stat(path: string): Promise<StatedFile | undefined>;
  read(path: string, from: number, take: (piece: Uint8Array) => Promise<void>): Promise<void>;
  /** With a `from`, the bytes follow the `from` that the file has already. */
  write(path: string, from: number, bytes: Bytes): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  close(): void;
}

export interface Identity {
  fingerprint: string;
  /** A trusted authority vouches for it, under the name that was called. */
  vouched: boolean;
}

/** What a transport needs to open. */
export interface Call {
  host: string;
  port: number;
  user: string;
  password?: string;
  privateKey?: string;
  folder: string;
  /** Milliseconds of silence after which the line is taken for dead. */
  timeout: number;
  /** It changes when another transfer takes the connection over. */
  log: StepLog;
  signal: AbortSignal;
  /** Throws unless this is the server that is expected. It is asked before any secret is sent. */
  verify(identity: Identity): Promise<void>;
}

export function pathOf(...parts: string[]): string {
  return parts
    .filter(Boolean)
    .join("/")
    .replace(/\/{2,}/g, "/");
}

/** A URL does not say whether its folder starts at the root or at the login's home, so the other is tried second. */
export function readingsOf(folder: string): string[] {
  return [folder, folder.startsWith("/") ? folder.slice(1) || "." : `/${folder}`];
}
