import { Refusal } from "@/lib/platform/errors";
import type { Connection } from "../guard/connection";
import { longLine } from "../views/listing";
import type { Item, View } from "../views/view";
import { type Handles, MAX_OPEN } from "./handles";
import { type Field, type Fields, MAX_PACKET } from "./packets";

export const REPLIES = { version: 2, status: 101, handle: 102, data: 103, name: 104, attributes: 105, extended: 201 };
export const STATUS = { ok: 0, eof: 1, noSuchFile: 2, denied: 3, failure: 4, unsupported: 8 };
export const POSIX_RENAME = "posix-rename@openssh.com";
/** OpenSSH reads and writes eight times as much at once when it is told that it may. */
export const LIMITS = "limits@openssh.com";

const HAS = { size: 0x01, mode: 0x04, times: 0x08 };
const MAX_DATA = MAX_PACKET - 1024;
/** Few enough for the smallest packet that a client must take. */
const NAMES_A_REPLY = 40;

/** A reply's type, and what follows its request's number. */
export type Reply = [type: number, ...fields: Field[]];

export interface Desk {
  view: View;
  handles: Handles;
  connection: Connection;
}

export const status = (code: number, message: string): Reply => [REPLIES.status, code, message, "en"];
export const UNSUPPORTED = status(STATUS.unsupported, "Postroom does not offer that.");
const OK = status(STATUS.ok, "Done.");
const EOF = status(STATUS.eof, "There is no more.");

function attributesOf({ kind, size, modified }: Item): Field[] {
  const seconds = Math.floor(modified.getTime() / 1000);
  return [HAS.size | HAS.mode | HAS.times, BigInt(size), kind === "folder" ? 0o040755 : 0o100644, seconds, seconds];
}

function sizeIn(attributes: Fields): number | undefined {
  return attributes.uint32() & HAS.size ? attributes.uint64() : undefined;
}

/** Reads a path, and puts the request in the transcript. */
function pathIn(fields: Fields, { view, connection }: Desk, verb: string): string {
  const path = fields.text();
  connection.heard(`${verb} ${path}`);
  if (/\p{Cc}/u.test(path) || Buffer.byteLength(path) > connection.rules.maxLineBytes) {
    throw new Refusal("invalid", "That path is too long, or holds control characters.");
  }
  return path.startsWith("/") ? path : `${view.home.replace(/\/$/, "")}/${path}`;
}

async function stat(fields: Fields, desk: Desk): Promise<Reply> {
  return [REPLIES.attributes, ...attributesOf(await desk.view.stat(pathIn(fields, desk, "stat")))];
}

async function rename(fields: Fields, desk: Desk): Promise<Reply> {
  await desk.view.rename(pathIn(fields, desk, "rename"), pathIn(fields, desk, "to"));
  return OK;
}

/** The requests of SFTP version 3, by type. */
export const REQUESTS: Record<number, (fields: Fields, desk: Desk) => Promise<Reply>> = {
  3: async function open(fields, desk) {
    const path = pathIn(fields, desk, "open");
    return [REPLIES.handle, await desk.handles.openFile(path, fields.uint32(), sizeIn(fields))];
  },
  4: async function close(fields, { handles, connection }) {
    const name = fields.text();
    if (!handles.get(name).items) connection.heard(`close ${handles.get(name).item.name}`);
    await handles.close(name);
    return OK;
  },
  5: async function read(fields, { handles }) {
    const { reader } = handles.get(fields.text());
    if (!reader) throw new Refusal("forbidden", "That is not open for reading.");
    const bytes = await reader.read(fields.uint64(), Math.min(fields.uint32(), MAX_DATA));
    return bytes.length > 0 ? [REPLIES.data, bytes] : EOF;
  },
  6: async function write(fields, { handles }) {
    const { writer } = handles.get(fields.text());
    if (!writer) throw new Refusal("forbidden", "That is not open for writing.");
    await writer.write(fields.uint64(), fields.bytes());
    return OK;
  },
  7: stat,
  8: async function fstat(fields, { handles }) {
    const { item, writer } = handles.get(fields.text());
    return [REPLIES.attributes, ...attributesOf({ ...item, size: writer?.size ?? item.size })];
  },
  // Files have no modes or times of their own here, and clients that set them must not fail.
  9: async function setstat(fields, desk) {
    await desk.view.stat(pathIn(fields, desk, "setstat"));
    return OK;
  },
  10: async function fsetstat(fields, { handles }) {
    const [{ writer }, size = Infinity] = [handles.get(fields.text()), sizeIn(fields)];
    if (writer && size < writer.size) await writer.fail("A file cannot be cut short, so nothing was kept.");
    return OK;
  },
  11: async function opendir(fields, desk) {
    return [REPLIES.handle, await desk.handles.openFolder(pathIn(fields, desk, "list"))];
  },
  12: async function readdir(fields, { handles, connection }) {
    const items = handles.get(fields.text()).items?.splice(0, NAMES_A_REPLY) ?? [];
    const names = items.flatMap((item) => [
      item.name,
      longLine(item, connection.hub.clock.now()),
      ...attributesOf(item),
    ]);
    return items.length > 0 ? [REPLIES.name, items.length, ...names] : EOF;
  },
  13: async function remove(fields, desk) {
    await desk.view.remove(pathIn(fields, desk, "remove"));
    return OK;
  },
  // Clients make sure of a folder by making it.
  14: async function mkdir(fields, desk) {
    if ((await desk.view.stat(pathIn(fields, desk, "mkdir"))).kind === "folder") return OK;
    throw new Refusal("forbidden", "Folders cannot be made.");
  },
  16: async function realpath(fields, desk) {
    const path = await desk.view.locate(pathIn(fields, desk, "realpath"));
    return [REPLIES.name, 1, path, path, 0];
  },
  17: stat,
  18: rename,
  200: async function extended(fields, desk) {
    const name = fields.text();
    if (name === LIMITS) return [REPLIES.extended, ...[MAX_PACKET, MAX_DATA, MAX_DATA, MAX_OPEN].map(BigInt)];
    return name === POSIX_RENAME ? rename(fields, desk) : UNSUPPORTED;
  },
};
