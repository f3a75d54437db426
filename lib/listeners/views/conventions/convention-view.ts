import { posix } from "node:path";
import type { Convention } from "@/lib/mail/conventions/cargo";
import { CONVENTION_FORMS } from "@/lib/mail/conventions/forms";
import { isTemporaryName } from "@/lib/mail/conventions/temporary-names";
import { Refusal } from "@/lib/platform/errors";
import { itemOf, type Manner, Pickups } from "../pickups";
import { type Target, Uploads } from "../uploads";
import {
  folder,
  type Item,
  noSuchFile,
  type Reading,
  type Unacknowledged,
  type Upload,
  type View,
  type Visit,
} from "../view";
import { isThere, type Naming, Shelf, type Shown } from "./shelf";

/** A path as its folder, which is empty for the root, and its name. */
export function split(path: string): [folder: string, name: string] {
  const { dir, base } = posix.parse(path);
  return [dir.slice(1), base];
}

/**
 * What the conventions share: one level of folders, uploads that are delivered when they get their final name, and
 * entries that stay where they are until their receiver says that it has them.
 */
export abstract class ConventionView implements View {
  readonly home = "/";
  protected readonly uploads: Uploads;
  protected readonly pickups: Pickups;
  protected readonly shelf: Shelf;

  constructor(
    protected readonly visit: Visit,
    convention: Convention,
    naming: Naming,
  ) {
    this.uploads = new Uploads(visit);
    this.pickups = new Pickups(visit, CONVENTION_FORMS[convention]);
    this.shelf = new Shelf(visit, this.pickups, naming);
  }

  protected abstract folders(): Promise<string[]>;

  /** Where an upload of this name in this folder goes. It refuses one that the convention forbids. */
  protected abstract address(folder: string, name: string): Promise<Omit<Target, "path" | "temporary">>;

  /** Where the convention lets a receiver rename its files. */
  protected renameShown?(shown: Shown, to: string): Promise<void>;

  protected mannerOf(_: Shown, ascii?: boolean): Manner {
    return { ascii, leaves: true };
  }

  async locate(path: string): Promise<string> {
    return posix.resolve("/", path);
  }

  async stat(given: string, ascii?: boolean): Promise<Item> {
    const path = await this.locate(given);
    if (await this.isFolder(path)) return folder(this.visit, posix.basename(path));
    const upload = await this.uploads.stat(path);
    if (upload) return upload;
    const shown = await this.fileAt(path);
    return this.pickups.stat(shown.parcel, shown.name, this.mannerOf(shown, ascii));
  }

  async list(given: string): Promise<Item[]> {
    const path = await this.locate(given);
    if (path === "/") return (await this.folders()).map((name) => folder(this.visit, name));
    if (!(await this.isFolder(path))) throw await this.noSuchFolder(path);
    const shown = await this.shelf.list(path.slice(1));
    return [...shown.map(({ parcel, name }) => itemOf(parcel, name)), ...(await this.uploads.list(path))];
  }

  async read(given: string, ascii?: boolean): Promise<Reading> {
    const shown = await this.fileAt(await this.locate(given));
    return this.pickups.read(shown.parcel, shown.name, this.mannerOf(shown, ascii));
  }

  isTemporary(path: string): boolean {
    return isTemporaryName(posix.basename(path));
  }

  async write(path: string, upload: Upload): Promise<Unacknowledged | undefined> {
    return this.uploads.write(await this.target(path), upload);
  }

  async rename(given: string, to: string): Promise<void> {
    const from = await this.locate(given);
    if (await this.uploads.stat(from)) return this.uploads.rename(from, await this.target(to));
    const shown = await this.fileAt(from);
    if (this.renameShown) return this.renameShown(shown, await this.locate(to));
    throw new Refusal(
      "forbidden",
      `${shown.name} was sent to you, and cannot be renamed. Fetch it, and then delete it.`,
    );
  }

  /** Deleting a file is how its receiver says that it has it. */
  async remove(given: string): Promise<void> {
    const path = await this.locate(given);
    if (await this.uploads.stat(path)) return this.uploads.remove(path);
    await this.take(await this.shownAt(path), { kept: false });
  }

  protected async take(shown: Shown, after: { name?: string; kept: boolean }): Promise<void> {
    if (shown.parcel.state === "waiting") await this.pickups.confirm(shown.parcel);
    await this.shelf.relabel(shown, after);
  }

  private async isFolder(path: string): Promise<boolean> {
    return path === "/" || (await this.folders()).includes(path.slice(1));
  }

  private async noSuchFolder(path: string): Promise<Refusal> {
    const folders = (await this.folders()).join(", ");
    return new Refusal("not_found", `There is no folder "${path}". The folders, in this letter case, are ${folders}.`);
  }

  private async shownAt(path: string): Promise<Shown> {
    const [inside, name] = split(path);
    if (inside === "") throw await this.noSuchFolder(path);
    const [shown] = await this.shelf.named(inside, name);
    if (!shown) throw noSuchFile(path);
    return shown;
  }

  private async fileAt(path: string): Promise<Shown> {
    const shown = await this.shownAt(path);
    if (!isThere(shown)) throw noSuchFile(path);
    return shown;
  }

  private async target(given: string): Promise<Target> {
    const path = await this.locate(given);
    const [inside, name] = split(path);
    if (!(await this.isFolder(`/${inside}`))) throw await this.noSuchFolder(`/${inside}`);
    return { ...(await this.address(inside, name)), path, temporary: this.isTemporary(path) };
  }
}
