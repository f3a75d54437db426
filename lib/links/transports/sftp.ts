import path from "node:path/posix";
import type { Client, FileEntryWithStats, SFTPWrapper, Stats } from "ssh2";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { isFault } from "../faults";
import { openSftp } from "./sftp-login";
import { SftpRequests } from "./sftp-requests";
import { type Call, pathOf, readingsOf, type RemoteFile, type StatedFile, type Transport } from "./transport";

/** It fits one packet on any server, so that pieces reach the file in order and a cut leaves no hole. */
const PIECE = 30 * 1024;
/** How many requests are on the line at once. */
const WINDOW = 32;

function fileOf(name: string, { size, mtime }: Stats): StatedFile {
  return { name, size, modified: mtime ? new Date(mtime * 1000) : undefined };
}

class SftpTransport implements Transport {
  private base = "";

  constructor(
    private readonly client: Client,
    private readonly sftp: SFTPWrapper,
    private readonly requests: SftpRequests,
  ) {
    client.on("close", () => this.requests.lose("Connection lost"));
    sftp
      .on("error", (error: Error) => this.requests.lose(error.message))
      .on("close", () => this.requests.lose("Connection lost"));
  }

  async enter(folder: string): Promise<void> {
    const [first, second] = readingsOf(folder);
    const open = (base: string): Promise<string> =>
      this.requests
        .tell(`STAT ${base}`, `open the folder ${folder}`, (done) => this.sftp.stat(base, done))
        .then(() => base);
    this.base = await open(first!).catch((fault: unknown) => open(second!).catch(() => Promise.reject(fault)));
  }

  async list(folder: string): Promise<RemoteFile[]> {
    const listed = await this.requests.tell<FileEntryWithStats[]>(
      `READDIR ${this.at(folder)}`,
      `list ${folder || "the folder"}`,
      (done) => this.sftp.readdir(this.at(folder), done),
    );
    return listed.filter(({ attrs }) => !attrs.isDirectory()).map(({ filename, attrs }) => fileOf(filename, attrs));
  }

  stat(file: string): Promise<StatedFile | undefined> {
    return this.requests
      .tell<Stats>(`STAT ${this.at(file)}`, `look at ${file}`, (done) => this.sftp.stat(this.at(file), done))
      .then(
        (stats) => (stats.isDirectory() ? undefined : fileOf(path.basename(file), stats)),
        (fault: unknown) => (isFault(fault) && fault.details.missing ? undefined : Promise.reject(fault)),
      );
  }

  async read(file: string, from: number, take: (piece: Uint8Array) => Promise<void>): Promise<void> {
    const doing = `download ${file}`;
    const handle = await this.open(file, "r", from, doing);
    const fetch = async (position: number): Promise<Buffer> => {
      const piece = Buffer.allocUnsafe(PIECE);
      let filled = 0;
      for (let got = 1; got > 0 && filled < PIECE; filled += got) {
        got = await this.requests.ask<number>(doing, (done) =>
          this.sftp.read(handle, piece, filled, PIECE - filled, position + filled, done),
        );
      }
      return piece.subarray(0, filled);
    };
    // The window opens as the file proves long, so a small one costs few requests.
    const asked: Promise<Buffer>[] = [];
    for (let position = from, width = 1, last = PIECE; last === PIECE; width = Math.min(width + 1, WINDOW)) {
      for (; asked.length < width; position += PIECE) asked.push(unheeded(fetch(position)));
      const piece = await asked.shift()!;
      if ((last = piece.length) > 0) await take(piece);
    }
    await Promise.allSettled(asked);
    await this.requests.tell("CLOSE", doing, (done) => this.sftp.close(handle, done));
  }

  async write(file: string, from: number, bytes: Bytes): Promise<void> {
    const doing = `upload ${file}`;
    const handle = await this.open(file, from > 0 ? "r+" : "w", from, doing);
    const sent: Promise<unknown>[] = [];
    let position = from;
    for await (const given of bytes) {
      for (let at = 0; at < given.length; at += PIECE) {
        const piece = Buffer.from(given.subarray(at, at + PIECE));
        if (sent.length === WINDOW) await sent.shift();
        sent.push(
          unheeded(this.requests.ask(doing, (done) => this.sftp.write(handle, piece, 0, piece.length, position, done))),
        );
        position += piece.length;
      }
    }
    await Promise.all(sent);
    await this.requests.tell("CLOSE", doing, (done) => this.sftp.close(handle, done));
  }

  async rename(from: string, to: string): Promise<void> {
    const [old, next] = [this.at(from), this.at(to)];
    await this.requests.tell(`RENAME ${old} ${next}`, `rename ${from} to ${to}`, (done) =>
      this.sftp.rename(old, next, done),
    );
  }

  async remove(file: string): Promise<void> {
    await this.requests.tell(`REMOVE ${this.at(file)}`, `delete ${file}`, (done) =>
      this.sftp.unlink(this.at(file), done),
    );
  }

  close(): void {
    this.requests.lose("Connection lost");
    this.client.end().destroy();
  }

  private at(file: string): string {
    return file.startsWith("/") ? file : pathOf(this.base, file) || ".";
  }

  private open(file: string, flags: "r" | "r+" | "w", from: number, doing: string): Promise<Buffer> {
    const request = `OPEN ${this.at(file)} to ${flags === "r" ? "read" : "write"} from byte ${from}`;
    return this.requests.tell(request, doing, (done) => this.sftp.open(this.at(file), flags, done));
  }
}

/** It is awaited in its turn, or never if one before it fails. */
function unheeded<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

export async function connectSftp(call: Call): Promise<Transport> {
  const { client, sftp } = await openSftp(call);
  const transport = new SftpTransport(client, sftp, new SftpRequests(call));
  try {
    if (call.folder) await call.log.step("Open the folder", () => transport.enter(call.folder));
    return transport;
  } catch (error) {
    transport.close();
    throw error;
  }
}
