import { matchesPattern } from "@/lib/mail/conventions/template";
import { CLIENT_TEMPORARY } from "@/lib/mail/conventions/temporary-names";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { isRefusal, Refusal } from "@/lib/platform/errors";
import { readSettings } from "@/lib/platform/settings/settings";
import { itemOf, type Parcel } from "../pickups";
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
import { ackedWords, addressingOf } from "./addressing";
import { nameOf } from "./naming";
import { fileAt, lastPart, type Place, placeOf } from "./place";
import { Queue } from "./queue";
import { details, directory, documents, statusList } from "./reports";
import { type Route, spellRoute, VERBS } from "./route";
import { Router } from "./router";

const NO_RECEIVER = "Say whom it is for first: cd RECEIVER, cd fromdata, or put FILE RECEIVER/NAME/FILE.";

/** The mailbox guide's dialect: a folder is a route, and every folder lists the pending queue. Paths may be relative. */
export class DialectView implements View {
  readonly home: string;
  readonly router: Router;
  private readonly uploads: Uploads;
  private readonly queue: Queue;
  private lastFromData?: Receipt;

  constructor(private readonly visit: Visit) {
    this.home = `/${visit.session.mailbox.code}`;
    this.router = new Router(visit.session);
    this.uploads = new Uploads(visit);
    this.queue = new Queue(visit);
  }

  async locate(path: string): Promise<string> {
    const place = placeOf(path);
    const route = await this.asFolder(place);
    if (route) return [spellRoute(route), ...place.filters].join("/");
    return this.spell(place);
  }

  async stat(path: string, ascii?: boolean): Promise<Item> {
    const name = lastPart(path);
    const parcel = await this.queue.named(name, this.router.options);
    if (parcel && this.queue.isInSight(parcel))
      return this.queue.stat(parcel, name, { ascii, chunk: this.router.options.chunk });
    const upload = name && (await this.uploads.stat(await this.spell(fileAt(path))));
    if (upload) return upload;
    if (await this.asFolder(placeOf(path))) return folder(this.visit, name);
    throw noSuchFile(name);
  }

  async list(path: string): Promise<Item[]> {
    const place = placeOf(path);
    const naming = { ...this.router.options, spelt: place.filter.sn };
    return (await this.select(place)).map((parcel) => itemOf(parcel, nameOf(parcel, naming)));
  }

  /** The lines of `dir`, or with `brief` those of `ls`. */
  async report(path: string, brief: boolean): Promise<string[]> {
    const place = placeOf(path);
    const { control, sn, fd } = place.filter;
    const { timeZone } = await readSettings(this.visit.session.ctx);
    if (fd) return documents(this.lastFromData);
    if (control !== undefined) return details(await this.queue.byControl(control), timeZone);
    if (brief) return (await this.list(path)).map(({ name }) => name);
    return (sn ? statusList : directory)(await this.select(place), timeZone);
  }

  async read(path: string, ascii?: boolean): Promise<Reading> {
    const name = lastPart(path);
    const parcel = await this.queue.named(name, this.router.options);
    if (parcel?.state !== "waiting") throw new Refusal("not_found", `No file "${name}" is waiting in your mailbox.`);
    return this.queue.read(parcel, name.replace(/^0+(?=\d+$)/, ""), { ascii, chunk: this.router.options.chunk });
  }

  /** The guide delivers a file whatever its name, so only the names that clients choose by themselves wait. */
  isTemporary(path: string): boolean {
    return CLIENT_TEMPORARY.test(lastPart(path));
  }

  async write(path: string, upload: Upload): Promise<Unacknowledged | undefined> {
    return this.uploads.write(await this.target(path, upload.ascii), upload);
  }

  async rename(from: string, to: string, ascii?: boolean): Promise<void> {
    const path = await this.spell(fileAt(from));
    if (!(await this.uploads.stat(path))) throw new Refusal("forbidden", "Only an upload of your own can be renamed.");
    await this.uploads.rename(path, await this.target(to, ascii));
  }

  async remove(given: string): Promise<void> {
    const place = fileAt(given);
    const path = await this.spell(place);
    if (await this.uploads.stat(path)) return this.uploads.remove(path);
    // A generation's name would mean the next entry, and not the one just fetched.
    const parcel = place.name.endsWith("(+1)") ? undefined : await this.queue.named(place.name, this.router.options);
    if (!parcel) throw noSuchFile(place.name);
    await this.queue.remove(parcel);
  }

  private async spell({ folder, name }: Place): Promise<string> {
    return `${spellRoute(await this.router.routeIn(folder))}/${name}`;
  }

  /** The guide's names and references have no dot, which tells `MILL/ORDERS` from `MILL/orders.edi`. */
  private async asFolder({ folder, name }: Place): Promise<Route | undefined> {
    try {
      const route = await this.router.folder(folder + name);
      const isFile = /[^.]\.|\.[^.]/.test(name) && ![route.sender, route.receiver].includes(name.toUpperCase());
      return isFile || /[*?]/.test(name) ? undefined : route;
    } catch (error) {
      if (isRefusal(error) && error.code !== "forbidden") return undefined;
      throw error;
    }
  }

  /** What a folder lists, or what a name or a pattern in one picks out. */
  private async select(place: Place): Promise<Parcel[]> {
    const { name, filter } = place;
    const isFolder = await this.asFolder(place);
    const { receiver } = await this.router.routeIn(isFolder ? place.folder + name : place.folder);
    const parcels = await this.queue.select(filter, receiver === this.visit.session.mailbox.code);
    if (isFolder) return parcels;
    const namings = [{ ...this.router.options, spelt: filter.sn }, {}];
    return parcels.filter((parcel) => namings.some((naming) => matchesPattern(nameOf(parcel, naming), name)));
  }

  private async target(path: string, ascii?: boolean): Promise<Target> {
    const { folder, name: filename } = fileAt(path);
    const route = await this.router.routeIn(folder, { keep: ascii !== undefined });
    if (!route.receiver) throw new Refusal("invalid", NO_RECEIVER);
    const given = { filename, ascii, feedback: this.router.options.feedback };
    return {
      path: `${spellRoute(route)}/${filename}`,
      temporary: this.isTemporary(path),
      addressing: await addressingOf(this.visit.session.ctx.db, route, given),
      onSent: (receipt) => {
        if (VERBS.includes(route.receiver)) this.lastFromData = receipt;
        return ackedWords(route, filename, receipt);
      },
    };
  }
}
