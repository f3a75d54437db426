import { randomUUID } from "node:crypto";
import { plainAddress } from "@/lib/platform/addresses";
import type { Hub } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import type { KeptConnection } from "@/lib/platform/database/kept-connection";
import { holdName } from "@/lib/platform/database/name-lock";
import { isRefusal, type Refusal } from "@/lib/platform/errors";
import { MINUTE } from "@/lib/platform/time";
import { admit } from "./admit";
import { type Call, Connection } from "./connection";
import { endOrphans } from "./orphans";
import { readRules } from "./rules";
import { saveConnections } from "./save-connections";

const ROUND_MS = 500;
const STOP_GRACE_MS = 10_000;

/** The connections of one process. Twice a second it saves what they have done and takes the operator's orders. */
export class Switchboard {
  readonly owner = `listeners-${randomUUID()}`;
  /** Each with its state as last saved. */
  private readonly lines = new Map<Connection, string>();
  private readonly finished = new Set<Connection>();
  private readonly serving = new Set<Promise<unknown>>();
  private readonly turnedAway = new Set<string>();
  private readonly life: KeptConnection;
  private readonly timers = [
    setInterval(() => void this.round(), ROUND_MS),
    setInterval(() => this.turnedAway.clear(), MINUTE),
  ];
  private running: Promise<void> = Promise.resolve();
  private queued?: Promise<void>;
  private stopping = false;

  private constructor(
    readonly hub: Hub,
    databaseUrl: string,
  ) {
    this.life = holdName(databaseUrl, this.owner);
  }

  static async start(hub: Hub, databaseUrl: string): Promise<Switchboard> {
    const board = new Switchboard(hub, databaseUrl);
    await board.life.ready;
    await endOrphans(hub);
    return board;
  }

  /**
   * Runs `serve` on a connection that lasts until it settles. If the guard turns the caller away, or the database
   * cannot be asked, it returns what the caller is to be told.
   */
  answer(given: Call, serve: (connection: Connection) => Promise<void>): Promise<Refusal | undefined> {
    const answering = this.connect({ ...given, address: plainAddress(given.address) }, serve);
    this.serving.add(answering);
    return answering.finally(() => this.serving.delete(answering));
  }

  /** Rounds never overlap, and all who ask while one runs share the next. */
  round(): Promise<void> {
    return (this.queued ??= this.running.then(() => {
      this.queued = undefined;
      return (this.running = this.doRound().catch((err: unknown) =>
        this.hub.log.debug({ err }, "Connections could not be saved, and will be at the next round"),
      ));
    }));
  }

  /** Files on their way get a moment to arrive. */
  async stop(): Promise<void> {
    this.stopping = true;
    const limit = setTimeout(() => this.lines.forEach((_, line) => line.hangUp("stopping")), STOP_GRACE_MS);
    await this.round();
    while (this.serving.size > 0) await Promise.all(this.serving);
    [limit, ...this.timers].forEach(clearTimeout);
    await this.round();
    await this.life.close();
  }

  private async connect(call: Call, serve: (connection: Connection) => Promise<void>): Promise<Refusal | undefined> {
    const { hub } = this;
    let connection: Connection;
    try {
      const rules = await readRules(hub);
      connection = new Connection(hub, await admit(hub, rules, call, this.owner), call, rules);
    } catch (error) {
      if (isRefusal(error)) await this.noteTurnedAway(call, error);
      return explain(error, hub.log);
    }
    this.lines.set(connection, "");
    await serve(connection).catch((error: unknown) => connection.note(explain(error, hub.log).message));
    connection.hangUp("closed");
    this.finished.add(connection);
    await this.round();
    return undefined;
  }

  /** Once a minute for an address and a cause, so that a flood cannot fill the log. */
  private async noteTurnedAway(call: Call, { message }: Refusal): Promise<void> {
    const key = `${call.listener} ${call.address} ${message}`;
    if (this.turnedAway.has(key) || this.turnedAway.size >= 100) return;
    this.turnedAway.add(key);
    const { db, clock, live, log } = this.hub;
    const ended = { startedAt: clock.now(), endedAt: clock.now(), ending: `Turned away. ${message}` };
    await db.connection.create({ data: { ...call, ...ended, owner: this.owner } }).then(
      () => live.announce(),
      (err: unknown) => log.debug({ err }, "A refused connection was not recorded"),
    );
  }

  private async doRound(): Promise<void> {
    if (this.lines.size === 0) return;
    for (const line of this.lines.keys()) if (this.stopping && !line.progress) line.hangUp("stopping");
    const finished = new Set(this.finished);
    await saveConnections(this.hub, this.lines, finished, this.owner);
    for (const line of finished) {
      this.lines.delete(line);
      this.finished.delete(line);
    }
    await this.takeOrders();
  }

  private async takeOrders(): Promise<void> {
    if (this.lines.size === 0) return;
    const lines = [...this.lines.keys()];
    const { rows } = await this.hub.pool.query<{ id: number; why: "operator" | "suspended" | "blocked" | null }>(
      `SELECT c.id, CASE WHEN c.cut_by IS NOT NULL THEN 'operator' WHEN l.mode = 'suspended' THEN 'suspended'
         WHEN o.blocked_at IS NOT NULL THEN 'blocked' END AS why
       FROM connection c LEFT JOIN listener l ON l.name = c.listener LEFT JOIN offender o ON o.address = c.address
       WHERE c.id = ANY($1) AND c.owner = $2`,
      [lines.map(({ id }) => id), this.owner],
    );
    const orders = new Map(rows.map(({ id, why }) => [id, why]));
    for (const line of lines) {
      // Only restoring a backup takes an open connection's row away.
      const why = orders.has(line.id) ? orders.get(line.id) : "operator";
      if (why) line.hangUp(why);
    }
  }
}
