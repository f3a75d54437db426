import path from "node:path/posix";
import { Readable, Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { type Client, FileInfo, FTPError } from "basic-ftp";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { isFault } from "../faults";
import { ftpFault, openFtp, type Security } from "./ftp-login";
import type { Call, RemoteFile, StatedFile, Transport } from "./transport";

const NO_FILES = /no files|no such file|not found|empty/i;

/** For what a server need not offer: a refusal is no answer, but a broken line is still a fault. */
function unlessRefused<T>(asking: Promise<T>): Promise<T | undefined> {
  return asking.catch((error: unknown) =>
    error instanceof FTPError && error.code >= 500 ? undefined : Promise.reject(error),
  );
}

class FtpTransport implements Transport {
  private readonly parseList: Client["parseList"];
  private namesOnly = false;

  constructor(private readonly client: Client) {
    this.parseList = client.parseList;
  }

  list(folder: string): Promise<RemoteFile[]> {
    return this.doing(`list ${folder || "the folder"}`, async () => {
      // Some servers list a folder that is not there as an empty one, but none will change to it.
      const home = folder && (await this.client.pwd());
      if (folder) await this.client.cd(folder);
      const files = await this.listHere().catch((error: unknown) =>
        error instanceof FTPError && NO_FILES.test(error.message) ? [] : Promise.reject(error),
      );
      if (home) await this.client.cd(home);
      return files;
    });
  }

  stat(file: string): Promise<StatedFile | undefined> {
    const { dir, base: name } = path.parse(file);
    return this.doing(`look at ${file}`, async () => {
      const size = await this.client.size(file).catch(async (error: unknown) => {
        if (!(error instanceof FTPError)) throw error;
        if (error.code === 550 || (error.code === 450 && NO_FILES.test(error.message))) return undefined;
        if (error.code < 500) throw error;
        const listed = await this.list(dir).catch((fault: unknown) =>
          isFault(fault) && fault.details.missing ? [] : Promise.reject(fault),
        );
        return listed.find((each) => each.name === name)?.size;
      });
      if (size === undefined) return undefined;
      const modified = await unlessRefused(this.client.lastMod(file));
      return { name, size, modified: Number.isNaN(modified?.getTime()) ? undefined : modified };
    });
  }

  async read(file: string, from: number, take: (piece: Uint8Array) => Promise<void>): Promise<void> {
    let taking = Promise.resolve();
    const sink = new Writable({
      write: (piece: Buffer, _, done) => void (taking = take(piece)).then(() => done(), done),
    });
    finished(sink).catch(() => undefined);
    // A fault of the taker's is its own, and not the line's.
    await this.doing(`download ${file}`, () => this.client.downloadTo(sink, file, from)).finally(() => {
      sink.destroy();
      return taking;
    });
  }

  async write(file: string, from: number, bytes: Bytes): Promise<void> {
    const source = Readable.from(bytes, { objectMode: false }).on("error", () => undefined);
    await this.doing(`upload ${file}`, () => this.client[from > 0 ? "appendFrom" : "uploadFrom"](source, file)).finally(
      () => source.destroy(),
    );
  }

  async rename(from: string, to: string): Promise<void> {
    await this.doing(`rename ${from} to ${to}`, () => this.client.rename(from, to));
  }

  async remove(file: string): Promise<void> {
    await this.doing(`delete ${file}`, () => this.client.remove(file));
  }

  close(): void {
    this.client.close();
  }

  /** A listing in a form that is not understood must not pass for an empty one, so NLST is asked instead. */
  private async listHere(): Promise<RemoteFile[]> {
    const { client } = this;
    const linesOf = (text: string): string[] => text.split(/\r?\n/).filter((line) => line.trim() !== "");
    client.parseList = (text) => {
      if (this.namesOnly) return linesOf(text).map((line) => new FileInfo(line.replace(/^\.\//, "")));
      const lines = linesOf(text).filter((line) => !/^total \d|\s\.\.?$|type=[cp]dir/i.test(line));
      try {
        const files = this.parseList(text);
        this.namesOnly = files.length < lines.length;
        return files;
      } catch {
        this.namesOnly = lines.length > 0;
        return [];
      }
    };
    const listed = this.namesOnly ? [] : await client.list();
    if (!this.namesOnly) {
      return listed
        .filter((file) => !file.isDirectory)
        .map(({ name, size, modifiedAt }) => ({ name, size, modified: modifiedAt }));
    }
    client.availableListCommands = ["NLST"];
    return (await client.list()).map(({ name }) => ({ name }));
  }

  private doing<T>(what: string, work: () => Promise<T>): Promise<T> {
    return work().catch((error: unknown) => Promise.reject(ftpFault(what, error)));
  }
}

export async function connectFtp(call: Call, security: Security): Promise<Transport> {
  return new FtpTransport(await openFtp(call, security));
}
