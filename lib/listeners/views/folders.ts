import { posix } from "node:path";
import { nameFrom } from "@/lib/mail/conventions/template";
import { isTemporaryName } from "@/lib/mail/conventions/temporary-names";
import { mailboxCode } from "@/lib/partners/schemas";
import { Refusal } from "@/lib/platform/errors";
import { Shelf } from "./conventions/shelf";
import { itemOf, type Parcel, Pickups } from "./pickups";
import { type Target, Uploads } from "./uploads";
import {
  folder,
  type Item,
  noSuchFile,
  type Reading,
  type Unacknowledged,
  type Upload,
  type View,
  type Visit,
} from "./view";

const FOLDERS = ["inbox", "outbox", "done"];
const MAX_SHOWN = 1000;

/** The number keeps a name to one entry for good, so a script can never delete a later file of the same name. */
const nameOf = ({ number, filename }: Parcel): string => `${number}-${filename}`;

const partsOf = (path: string): string[] => posix.resolve("/", path).split("/").filter(Boolean);

/** `inbox` is the pending queue, `done` what was picked up, and `outbox` has a subfolder for each receiver. */
export class FolderView implements View {
  readonly home = "/";
  private readonly uploads: Uploads;
  private readonly pickups: Pickups;
  /** If the inbox names its files by a template. */
  private readonly shelf?: Shelf;

  constructor(private readonly visit: Visit) {
    this.uploads = new Uploads(visit);
    this.pickups = new Pickups(visit);
    const { template } = visit.session.access;
    if (!template) return;
    this.shelf = new Shelf(visit, this.pickups, {
      scheme: `folders ${template}`,
      place: (cargo) => ({ folder: "inbox", name: nameFrom(template, cargo), kept: false }),
    });
  }

  async locate(path: string): Promise<string> {
    const [top = "", ...rest] = partsOf(path);
    const known = FOLDERS.find((name) => name === top.toLowerCase());
    const receiver = known === "outbox" && rest[0] ? (await this.receivers(rest[0]))[0] : undefined;
    return posix.join("/", known ?? top, ...(receiver ? [receiver, ...rest.slice(1)] : rest));
  }

  async stat(given: string, ascii?: boolean): Promise<Item> {
    const path = await this.locate(given);
    const name = posix.basename(path);
    if (await this.isFolder(path)) return folder(this.visit, name);
    const upload = await this.uploads.stat(path);
    if (upload) return upload;
    const parcel = await this.parcelAt(path);
    const inSight = this.visit.session.access.keepFetched ? parcel.state === "waiting" : this.pickups.isInSight(parcel);
    if (path.startsWith("/inbox/") && !inSight) throw noSuchFile(name);
    return this.pickups.stat(parcel, name, { ascii });
  }

  async list(given: string): Promise<Item[]> {
    const path = await this.locate(given);
    if (!(await this.isFolder(path))) throw noSuchFile(given);
    const items = (parcels: Parcel[]): Item[] => parcels.map((parcel) => itemOf(parcel, nameOf(parcel)));
    if (path === "/inbox" && this.shelf)
      return (await this.shelf.list("inbox")).map(({ parcel, name }) => itemOf(parcel, name));
    if (path === "/inbox") return items(await this.pickups.waiting());
    if (path === "/done") {
      const where = { completedAt: { not: null }, state: "picked_up" } as const;
      return items(await this.pickups.find({ where, orderBy: [{ completedAt: "desc" }], take: MAX_SHOWN }));
    }
    const folders = path === "/" ? FOLDERS : path === "/outbox" ? await this.receivers() : [];
    return [...folders.map((name) => folder(this.visit, name)), ...(await this.uploads.list(path))];
  }

  async read(given: string, ascii?: boolean): Promise<Reading> {
    const path = await this.locate(given);
    const [parcel, name] = [await this.parcelAt(path), posix.basename(path)];
    if (path.startsWith("/inbox/") && parcel.state !== "waiting") {
      throw new Refusal("not_found", `"${name}" has been picked up, and is now in /done.`);
    }
    return this.pickups.read(parcel, name, { ascii, leaves: this.visit.session.access.keepFetched });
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
    const parcel = await this.parcelAt(from);
    if (!from.startsWith("/inbox/") || posix.dirname(await this.locate(to)) !== "/done") {
      throw new Refusal("forbidden", "A file that was sent to you can only be moved from /inbox to /done.");
    }
    if (parcel.state === "waiting") await this.pickups.confirm(parcel);
  }

  async remove(given: string): Promise<void> {
    const path = await this.locate(given);
    if (await this.uploads.stat(path)) return this.uploads.remove(path);
    const parcel = await this.parcelAt(path);
    if (path.startsWith("/done/")) throw new Refusal("forbidden", "/done is a record, and nothing in it is deleted.");
    if (this.visit.session.access.keepFetched && parcel.state === "waiting") await this.pickups.confirm(parcel);
    else await this.pickups.remove(parcel);
  }

  private async isFolder(path: string): Promise<boolean> {
    const [top, receiver, more] = partsOf(path);
    if (receiver === undefined) return top === undefined || FOLDERS.includes(top);
    return top === "outbox" && more === undefined && (await this.receivers(receiver)).length > 0;
  }

  /** The codes of the mailboxes that it may send to, or just the one that is asked for. */
  private async receivers(name?: string): Promise<string[]> {
    const code = name === undefined ? null : mailboxCode.safeParse(name).data;
    if (code === undefined) return [];
    const { ctx, mailbox } = this.visit.session;
    const found = await ctx.db.$queryRaw<{ code: string }[]>`
      SELECT other.code FROM mailbox own, mailbox other
      WHERE own.id = ${mailbox.id} AND (${code}::text IS NULL OR other.code = ${code}) AND (other.id = own.id
        OR (NOT own.restricted OR EXISTS (SELECT FROM mailbox_peer WHERE mailbox_id = own.id AND peer_id = other.id))
        AND (NOT other.restricted OR EXISTS (SELECT FROM mailbox_peer WHERE mailbox_id = other.id AND peer_id = own.id)))
      ORDER BY other.code LIMIT ${MAX_SHOWN}`;
    return found.map((each) => each.code);
  }

  private async parcelAt(path: string): Promise<Parcel> {
    const [top, name = "", more] = partsOf(path);
    const inQueue = (top === "inbox" || top === "done") && more === undefined;
    if (inQueue && top === "inbox" && this.shelf) {
      const [shown] = await this.shelf.named(top, name);
      if (!shown) throw noSuchFile(path);
      return shown.parcel;
    }
    const [parcel] = inQueue ? await this.pickups.numbered([parseInt(name, 10)]) : [];
    if (!parcel || nameOf(parcel) !== name || (top === "done" && parcel.state === "waiting")) throw noSuchFile(path);
    return parcel;
  }

  private async target(given: string): Promise<Target> {
    const path = await this.locate(given);
    const { dir, base: filename } = posix.parse(path);
    const [top, to] = partsOf(dir);
    if (top !== "outbox" || (await this.isFolder(path))) {
      throw new Refusal("forbidden", "Put files in /outbox, or in the folder there for their receiver.");
    }
    if (!(await this.isFolder(dir))) throw new Refusal("not_found", `${dir} is not a mailbox that you may send to.`);
    const addressing = { mailbox: this.visit.session.mailbox.code, to, filename, layout: { unwrap: !to } };
    return { path, temporary: this.isTemporary(path), addressing };
  }
}
