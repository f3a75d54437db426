import { posix } from "node:path";
import { Refusal } from "@/lib/platform/errors";
import { tryEach } from "@/lib/platform/jobs/job";
import { type Item, orNothing, type View } from "../views/view";
import { Reader } from "./reader";
import { Writer } from "./writer";

export const MAX_OPEN = 20;
const FLAGS = { write: 0x02, append: 0x04, truncate: 0x10 };

export interface Handle {
  item: Item;
  reader?: Reader;
  writer?: Writer;
  /** What is left of a folder's listing. */
  items?: Item[];
}

/** The files and folders that one SFTP session has open. */
export class Handles {
  private readonly open = new Map<string, Handle>();
  private count = 0;

  constructor(
    private readonly view: View,
    private readonly now: () => Date,
  ) {}

  get(name: string): Handle {
    const handle = this.open.get(name);
    if (!handle) throw new Refusal("invalid", "That file is not open.");
    return handle;
  }

  openFolder(path: string): Promise<string> {
    return this.add(async () => {
      const item = await this.view.stat(path);
      if (item.kind !== "folder") throw new Refusal("not_found", `${path} is not a folder.`);
      return { item, items: await this.view.list(path) };
    });
  }

  /** `size` is what the client says that it will write. */
  openFile(path: string, flags: number, size?: number): Promise<string> {
    return this.add(() => (flags & FLAGS.write ? this.toWrite(path, flags, size) : this.toRead(path)));
  }

  async close(name: string): Promise<void> {
    const { reader, writer } = this.get(name);
    this.open.delete(name);
    await (reader ?? writer)?.close();
  }

  /** What was never closed does not count. */
  abandon(): Promise<void> {
    return tryEach([...this.open.values()], async ({ reader, writer }) => (reader ?? writer)?.abandon());
  }

  private async add(make: () => Promise<Handle>): Promise<string> {
    if (this.open.size >= MAX_OPEN) throw new Refusal("rate_limited", `At most ${MAX_OPEN} files can be open at once.`);
    const name = String(++this.count);
    this.open.set(name, await make());
    return name;
  }

  private async toRead(path: string): Promise<Handle> {
    const item = await this.view.stat(path);
    return { item, reader: new Reader(await this.view.read(path), item.size) };
  }

  private async toWrite(path: string, flags: number, size?: number): Promise<Handle> {
    const before = flags & FLAGS.truncate ? undefined : await this.view.stat(path).catch(orNothing);
    const offset = before?.kind === "staged" ? before.size : 0;
    const appends = (flags & FLAGS.append) !== 0 && before?.kind !== "gone";
    const writer = await Writer.open({ offset, appends }, (bytes) => this.view.write(path, { bytes, offset, size }));
    return { item: { name: posix.basename(path), kind: "staged", size: offset, modified: this.now() }, writer };
  }
}
