import type { SendOptions } from "@/lib/mail/intake/schemas";
import type { Sending } from "@/lib/mail/intake/send-file";
import type { Fault } from "../faults";
import { pathOf, type RemoteFile, type Transport } from "../transports/transport";

/** One remote file that a pull is to take. */
export interface Wanted extends RemoteFile {
  folder: string;
  /** Its name when it was ready, if it has been renamed since. It is stored and remembered under this one. */
  readyName?: string;
  packing?: "gzip" | "zip" | "zip if it is one";
  /** Over the plan's own. */
  sending?: SendOptions & Pick<Sending, "layout">;
}

/** What a convention, or a trigger file, has a pull do. */
export interface Plan {
  /** The mailbox that hands the files in, and where to. */
  sending: Wanted["sending"] & { mailbox: string };
  /** In the order in which to take them. */
  find(transport: Transport): Promise<Wanted[]>;
  /** Marks a stored file as taken. Without it files stay where they are, and are known by what was stored of them. */
  clear?(transport: Transport, file: Wanted & { zipped: boolean }): Promise<void>;
  /** Runs after the last file. */
  finish?(transport: Transport): Promise<void>;
  /** The fault, if finding no file is one. */
  nothing?: Fault;
}

export type Steps = Pick<Plan, "find" | "clear" | "finish">;

export function deleteFile(transport: Transport, { folder, name }: Wanted): Promise<void> {
  return transport.remove(pathOf(folder, name));
}

/** Oldest first where the server tells the time, and then by name. A name with a path in it is no file of this folder. */
export function inOrder(folder: string, files: RemoteFile[]): Wanted[] {
  return files
    .filter(({ name }) => !/^\.\.?$|[/\\\p{Cc}]/u.test(name))
    .map((file) => ({ ...file, folder }))
    .sort(byAge);
}

export function byAge(a: RemoteFile, b: RemoteFile): number {
  return (
    (a.modified?.getTime() ?? 0) - (b.modified?.getTime() ?? 0) || a.name.localeCompare(b.name, "en", { numeric: true })
  );
}

export const isSameFile = (a: { size?: number | bigint; modified?: Date | null }, b: typeof a): boolean =>
  String(a.size) === String(b.size) && a.modified?.getTime() === b.modified?.getTime();
