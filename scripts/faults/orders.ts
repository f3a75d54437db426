import { SANDBOX } from "@/lib/cps/sandbox";
import type { Cluster } from "./cluster";
import type { Api } from "./ways/api";

/** The rest of Ofcom's numbers for drama, after the sandbox's own. */
const [FIRST_LINE, LAST_LINE] = [100, 999];
const POSTCODE = "ZZ1 1AB";
const MOST_OPEN = 2;

/** Sends a setup order for one free line after another, and lets the sandbox's days pass. */
export class OrderDesk {
  /** The number of each order that was acknowledged. */
  readonly acknowledged: string[] = [];
  private line = FIRST_LINE;

  private constructor(
    private readonly cluster: Cluster,
    private readonly api: Api,
  ) {}

  static async open(cluster: Cluster, api: Api): Promise<OrderDesk> {
    await api.json("POST", "/cps/sandbox");
    await cluster.sql(
      `INSERT INTO cps_line (gateway, cli, postcode, centrex, active, services)
       SELECT $1, '01632960' || line, $2, false, true, '[]' FROM generate_series($3::int, $4) AS line`,
      [SANDBOX.gateway, POSTCODE, FIRST_LINE, LAST_LINE],
    );
    return new OrderDesk(cluster, api);
  }

  async order(): Promise<void> {
    const open = await this.cluster.sql("SELECT FROM cps_order WHERE stage NOT IN ('confirmed', 'switched')");
    if (this.line > LAST_LINE || open.length >= MOST_OPEN) return;
    // A day that passes over unanswered files has each sent again, which would swamp a slow machine.
    if (open.length === 0) await this.advance("day");
    const { desk, gateway } = SANDBOX;
    const setup = { kind: "setup", postcode: POSTCODE, option: "D", routingPrefix: "8901", resellerId: "SBX" };
    const order = { desk, gateway, ...setup, cli: `01632960${this.line++}`, send: true };
    this.acknowledged.push((await this.api.json<{ orderNumber: string }>("POST", "/cps/orders", order)).orderNumber);
  }

  async advance(by: "day" | "week"): Promise<void> {
    await this.api.json("POST", "/cps/sandbox/advance", { by });
  }
}
