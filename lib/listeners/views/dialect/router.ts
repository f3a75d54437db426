import { mailboxCode } from "@/lib/partners/schemas";
import type { MailboxSession } from "../../mailbox-session";
import {
  describeRoute,
  enteredRoute,
  freshRoute,
  isReceiver,
  type Names,
  readRoute,
  type Route,
  spellRoute,
  withoutEcho,
} from "./route";
import { readSite, type SiteOptions } from "./site";

/** Where one connection's next upload goes: all that `cd`, `site` and `put` have set. */
export class Router {
  readonly options: SiteOptions = {};
  /** As `cd` and `site` left it. A `put` with a route of its own starts from this. */
  private standing: Route;
  /** As the last of the three left it. */
  private current: Route;
  private entered = "";
  /** curl and lftp ask where they are, and then send a path one folder at a time. The guide's scripts send it whole. */
  private walks = false;

  constructor(private readonly session: MailboxSession) {
    this.standing = this.current = freshRoute(session.mailbox.code);
  }

  /** `pwd` */
  describe(): string {
    this.walks ||= this.entered === "";
    return describeRoute(this.current);
  }

  path(): string {
    return spellRoute(this.current);
  }

  /** `cd`. One that comes straight after another may be the next step of the same path. */
  async enter(given: string, afterAnother: boolean): Promise<void> {
    const step = withoutEcho(given);
    this.walks ||= step !== given;
    const names = await this.namesIn(`${this.entered}/${step}`);
    const wantsReceiver = this.entered.startsWith("/") && !this.current.receiver;
    const continues = wantsReceiver || (this.walks && !isReceiver(step.toUpperCase(), names));
    const adds = afterAnother && !step.includes("/") && continues;
    const path = adds ? `${this.entered}/${step}` : step;
    if (step !== ".") this.standing = this.current = enteredRoute(this.session.mailbox.code, readRoute(path, names));
    this.entered = path || ".";
  }

  async site(text: string): Promise<void> {
    const { route, options } = readSite(text, await this.namesIn(text));
    Object.assign(this.options, options);
    this.standing = this.current = { ...this.current, ...route };
  }

  /** The route that a folder stands for by itself. */
  async folder(path: string): Promise<Route> {
    return enteredRoute(this.session.mailbox.code, readRoute(path, await this.namesIn(path)));
  }

  /** The route of a file in that folder. With `keep`, later files take it too. */
  async routeIn(path: string, { keep = false } = {}): Promise<Route> {
    const given = readRoute(path, await this.namesIn(path));
    const route = { ...(given.receiver ? this.standing : this.current), ...given };
    if (keep) this.current = route;
    return { ...route, lrecl: route.lrecl ?? this.options.lrecl };
  }

  private async namesIn(text: string): Promise<Names> {
    const { ctx, mailbox } = this.session;
    const codes = text.split(/[/,=\s]/).flatMap((word) => mailboxCode.safeParse(word).data ?? []);
    const select = { id: true, code: true, switcherId: true };
    const found = codes.length === 0 ? [] : await ctx.db.mailbox.findMany({ where: { code: { in: codes } }, select });
    return {
      isMailbox: (code) => found.some((each) => each.code === code),
      isSender: (code) => found.some((each) => each.code === code && [each.id, each.switcherId].includes(mailbox.id)),
    };
  }
}
