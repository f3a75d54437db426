import { constants } from "node:fs";
import fs from "node:fs/promises";
import path from "node:path";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { codeOf } from "@/lib/platform/errors";
import { Fault, isFault } from "../faults";
import { isWithin } from "../server-config";
import type { Call, RemoteFile, StatedFile, Transport } from "./transport";

const { O_CREAT, O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_TRUNC, O_WRONLY } = constants;

const LASTING: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ELOOP: "it is a symbolic link",
  EISDIR: "it is a folder",
};

/** A folder on this machine. No symbolic link can lead out of the roots. */
class FolderTransport implements Transport {
  constructor(
    private readonly call: Call,
    private readonly roots: string[],
  ) {}

  list(folder: string): Promise<RemoteFile[]> {
    return this.doing(`list ${folder || "the folder"}`, async () => {
      const listed = await fs.readdir(await this.resolve(folder), { withFileTypes: true });
      return listed.filter((each) => each.isFile()).map(({ name }) => ({ name }));
    });
  }

  stat(file: string): Promise<StatedFile | undefined> {
    return this.doing(`look at ${file}`, async () => fs.lstat(await this.at(file))).then(
      (stats) => (stats.isFile() ? { name: path.basename(file), size: stats.size, modified: stats.mtime } : undefined),
      (fault: unknown) => (isFault(fault) && fault.details.missing ? undefined : Promise.reject(fault)),
    );
  }

  read(file: string, start: number, take: (piece: Uint8Array) => Promise<void>): Promise<void> {
    return this.doing(`read ${file}`, async () => {
      const handle = await fs.open(await this.at(file), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
      for await (const piece of handle.createReadStream({ start })) await take(piece as Buffer);
    });
  }

  write(file: string, from: number, bytes: Bytes): Promise<void> {
    return this.doing(`write ${file}`, async () => {
      const mode = from > 0 ? constants.O_APPEND : O_CREAT | O_TRUNC;
      const handle = await fs.open(await this.at(file), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | mode);
      try {
        for await (const piece of bytes) await handle.writeFile(piece);
        await handle.sync();
      } finally {
        await handle.close();
      }
    });
  }

  rename(from: string, to: string): Promise<void> {
    return this.doing(`rename ${from} to ${to}`, async () => fs.rename(await this.at(from), await this.at(to)));
  }

  remove(file: string): Promise<void> {
    return this.doing(`delete ${file}`, async () => fs.unlink(await this.at(file)));
  }

  close(): void {}

  async resolve(folder: string): Promise<string> {
    const real = await fs.realpath(path.join(this.call.folder, folder));
    if (this.roots.some((root) => isWithin(root, real))) return real;
    throw new Fault("stopping", `${real} is outside the folders that the server's configuration file allows.`);
  }

  async doing<T>(what: string, work: () => Promise<T>): Promise<T> {
    this.call.log.note(what[0]!.toUpperCase() + what.slice(1));
    return work().catch((error: unknown) => {
      if (!(error instanceof Error && "syscall" in error)) throw error;
      const code = codeOf(error)!;
      const why = LASTING[code] ?? (code === "ENOSPC" ? "the disk is full" : code);
      throw new Fault(LASTING[code] ? "lasting" : "passing", `Could not ${what}: ${why}.`, {
        missing: code === "ENOENT",
      });
    });
  }

  private async at(file: string): Promise<string> {
    return path.join(await this.resolve(path.dirname(file)), path.basename(file));
  }
}

export function connectFolder(call: Call, allowed: string[]): Promise<Transport> {
  return call.log.step("Open the folder", async () => {
    const roots = await Promise.all(allowed.map((root) => fs.realpath(root).catch(() => root)));
    const transport = new FolderTransport(call, roots);
    await transport
      .doing(`open ${call.folder}`, () => transport.resolve(""))
      .catch((fault: unknown) => {
        // A share that is not mounted now may be later.
        throw isFault(fault) && fault.details.missing ? new Fault("passing", fault.message) : fault;
      });
    return transport;
  });
}
