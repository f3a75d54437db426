import { posix } from "node:path";
import { matchesPattern } from "@/lib/mail/conventions/template";
import { Refusal } from "@/lib/platform/errors";
import { DialectView } from "../views/dialect/dialect-view";
import { longLine } from "../views/listing";
import type { Item, View } from "../views/view";

/** The options of `ls`, which clients send with LIST. */
const LS_OPTIONS = /^(-\w+\s*)+/;

/** A view with FTP's working folder. In the mailbox dialect that is a route, which the view keeps. */
export class Walker {
  readonly dialect?: DialectView;
  private folder: string;

  constructor(readonly view: View) {
    this.folder = view.home;
    if (view instanceof DialectView) this.dialect = view;
  }

  path(argument: string): string {
    return this.dialect ? argument : posix.resolve(this.folder, argument);
  }

  where(asPath = false): string {
    if (this.dialect && !asPath) return this.dialect.router.describe();
    return `"${(this.dialect?.router.path() ?? this.folder).replaceAll('"', '""')}" is the current folder`;
  }

  /** Returns the text of the reply. */
  async enter(given: string, afterAnother: boolean): Promise<string> {
    const argument = given === "" || given === "~" ? this.view.home : given;
    if (this.dialect) {
      await this.dialect.router.enter(argument, afterAnother);
      return this.dialect.router.describe();
    }
    this.folder = await this.requireFolder(argument);
    return `The current folder is ${this.folder}`;
  }

  async requireFolder(argument: string): Promise<string> {
    const path = await this.view.locate(this.path(argument));
    if ((await this.view.stat(path)).kind !== "folder") throw new Refusal("invalid", `${path} is not a folder.`);
    return path;
  }

  /** The lines of LIST, or with `brief` those of NLST. */
  async listing(given: string, brief: boolean, now: Date): Promise<string[]> {
    const argument = given.replace(LS_OPTIONS, "");
    if (this.dialect) return this.dialect.report(argument, brief);
    const { items, prefix } = await this.matching(argument);
    return items.map((item) => (brief ? prefix + item.name : longLine(item, now)));
  }

  /** `mget` fetches each name as it is listed, so one that a pattern found in another folder needs its path. */
  private async matching(argument: string): Promise<{ items: Item[]; prefix: string }> {
    const path = this.path(argument);
    const { dir, base } = posix.parse(path);
    const prefix = argument.slice(0, argument.lastIndexOf("/") + 1);
    if (/[*?]/.test(base)) {
      return { items: (await this.view.list(dir)).filter(({ name }) => matchesPattern(name, base)), prefix };
    }
    const item = await this.view.stat(path);
    return item.kind === "folder" ? { items: await this.view.list(path), prefix: "" } : { items: [item], prefix };
  }
}
