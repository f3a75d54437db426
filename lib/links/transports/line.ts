import { StepLog } from "../step-log";
import { type Caller, type Connection, connectSite, type Login } from "./connect-site";
import { sitesInOrder, withFailover } from "./failover";

/** Holds the connection to a link's site, and keeps it for the next transfer if that is the same link's. */
export class Line {
  private held?: Connection & { version?: number };

  /** `siteId` rules out failover, for a transfer that must finish where it began. */
  async open(caller: Caller, only: { siteId?: number; login?: Login } = {}): Promise<Connection> {
    const { link, log, signal } = caller;
    const sites = sitesInOrder(caller).filter(({ id }) => id === (only.siteId ?? id));
    const version = only.login ? undefined : link.version;
    if (version && this.held?.version === version && this.held.site.id === sites[0]?.id) {
      this.held.call.log = log;
      log.note("Using the connection that the last transfer left open");
    } else {
      this.close();
      await withFailover(
        caller,
        async (site) => (this.held = { ...(await connectSite(caller, site, only.login)), version }),
        sites,
      );
    }
    const held = this.held!;
    signal.addEventListener("abort", () => this.held === held && this.close());
    signal.throwIfAborted();
    return held;
  }

  close(): void {
    if (!this.held) return;
    // The attempt whose log it had may be over.
    this.held.call.log = new StepLog();
    this.held.transport.close();
    this.held = undefined;
  }
}
