import { upsertRows } from "@/lib/platform/database/insert-rows";
import type { Prisma } from "@/lib/platform/generated/client";
import { addTo, groupBy } from "@/lib/platform/group-by";
import { saveRows } from "../save-rows";
import { peerOf, type Site } from "../site";
import { Outbox } from "./outbox";
import { type GatewayOrder, isPendingChange, isPendingOrder, type Line, type LineChange } from "./rows";

interface Scope {
  clis: string[];
  /** Orders to load besides those that are on these lines. */
  orders?: Prisma.CpsGatewayOrderWhereInput;
  /** The day on which things are taken to happen, if it is not today. */
  day?: string;
}

const keyOf = (desk: string, orderNumber: string): string => `${desk} ${orderNumber.toUpperCase()}`;

/**
 * Some of an access operator's lines with all that is pending on them. Records are worked one by one in memory, as
 * the specification orders, and everything is saved and sent in a fixed number of statements.
 */
export class Exchange {
  readonly outbox: Outbox;
  readonly lines: Map<string, Line>;
  private readonly numbered: Map<string, GatewayOrder>;
  private readonly ordersOn: Map<string, GatewayOrder[]>;
  private readonly changesOn: Map<string, LineChange[]>;
  private readonly changesTo: Map<string, LineChange[]>;
  private readonly changed = {
    lines: new Set<Line>(),
    orders: new Set<GatewayOrder>(),
    changes: new Set<LineChange>(),
  };

  private constructor(
    readonly site: Site,
    readonly day: string,
    lines: Line[],
    readonly orders: GatewayOrder[],
    readonly changes: LineChange[],
  ) {
    this.outbox = new Outbox(site, day);
    this.lines = new Map(lines.map((line) => [line.cli, line]));
    this.numbered = new Map(orders.map((order) => [keyOf(order.desk, order.orderNumber), order]));
    this.ordersOn = groupBy(orders, ({ cli }) => cli);
    this.changesOn = groupBy(changes, ({ cli }) => cli);
    this.changesTo = groupBy(changes, ({ newCli }) => newCli ?? "");
  }

  static async open(site: Site, { clis, orders: also, day = site.today }: Scope): Promise<Exchange> {
    const { db } = site;
    const gateway = site.me.mailbox;
    const orderBy = { id: "asc" } as const;
    const changes = await db.cpsLineChange.findMany({
      where: { gateway, OR: [{ cli: { in: clis } }, { newCli: { in: clis } }] },
      orderBy,
    });
    const cli = { in: [...new Set([...clis, ...changes.flatMap(({ newCli }) => newCli ?? [])])] };
    const lines = await db.cpsLine.findMany({ where: { gateway, cli } });
    const orders = await db.cpsGatewayOrder.findMany({
      where: { gateway, OR: also ? [{ cli }, also] : [{ cli }] },
      orderBy,
    });
    return new Exchange(site, day, lines as Line[], orders as GatewayOrder[], changes as LineChange[]);
  }

  operatorOf({ desk }: Pick<GatewayOrder, "desk">): string {
    return peerOf(this.site, desk).operatorId;
  }

  findOrder(desk: string, orderNumber: string): GatewayOrder | undefined {
    return this.numbered.get(keyOf(desk, orderNumber));
  }

  pendingOrders(cli: string): GatewayOrder[] {
    return this.ordersOn.get(cli)?.filter(isPendingOrder) ?? [];
  }

  pendingChanges(cli: string): LineChange[] {
    return this.changesOn.get(cli)?.filter(isPendingChange) ?? [];
  }

  /** The renumbers and moves that give a customer this number. */
  changesGiving(cli: string): LineChange[] {
    return this.changesTo.get(cli) ?? [];
  }

  addOrder(order: GatewayOrder): void {
    this.numbered.set(keyOf(order.desk, order.orderNumber), order);
    addTo(this.ordersOn, order.cli, order);
    this.changed.orders.add(order);
  }

  putLine(line: Line): void {
    const kept = Object.assign(this.lines.get(line.cli) ?? line, line);
    this.lines.set(line.cli, kept);
    this.changed.lines.add(kept);
  }

  editLine(cli: string, edit: Partial<Line>): void {
    this.putLine({ ...this.lines.get(cli)!, ...edit });
  }

  editOrder(order: GatewayOrder, edit: Partial<GatewayOrder>): void {
    this.changed.orders.add(Object.assign(order, edit));
  }

  editChange(change: LineChange, edit: Partial<LineChange>): void {
    this.changed.changes.add(Object.assign(change, edit));
  }

  async save(): Promise<void> {
    const { db } = this.site;
    await upsertRows(db, "CpsLine", ["gateway", "cli"], [...this.changed.lines]);
    await saveRows(db, "CpsGatewayOrder", [...this.changed.orders]);
    await saveRows(db, "CpsLineChange", [...this.changed.changes]);
    await this.outbox.send();
  }
}
