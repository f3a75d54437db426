import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@/lib/platform/errors";
import { Dice } from "./dice";
import type { Ledger } from "./ledger";
import type { Network } from "./network";
import type { OrderDesk } from "./orders";
import { until } from "./until";
import type { WayIn, WayOut } from "./ways/way";

/** The longest rest of a partner between two calls. */
const REST_MS = 1600;
/** A sender with so many files undelivered waits, so that a slow machine gets less traffic. */
const MOST_ON_THE_WAY = 4;
/** Logins are most of the work, so a receiver who is owed nothing calls at only one turn in so many. */
const IDLE_TURNS = 4;
/** How long partners go on calling into a fault that has yet to be recovered from. */
const OUTAGE_MS = 3000;
const SMALL = 20_000;
/** More than one stored chunk. */
const LARGE = 1_100_000;

/** Every partner at work, each doing one thing at a time. */
export class Traffic {
  /** Each partner's last trouble, for explaining a run that does not settle. */
  readonly troubles = new Map<string, string>();
  private readonly sending = new AbortController();
  private readonly receiving = new AbortController();
  private lull?: Promise<unknown>;
  private readonly senders: Promise<void>[];
  private readonly receivers: Promise<void>[];

  constructor(
    private readonly seed: number,
    private readonly ledger: Ledger,
    private readonly network: Network,
    desk: OrderDesk,
  ) {
    this.senders = [
      ...network.senders.map((way) => this.repeat(way.mailbox, this.sending, (dice) => this.send(way, dice))),
      this.repeat("CPS", this.sending, () => desk.order()),
    ];
    this.receivers = network.receivers.map((way) =>
      this.repeat(way.mailbox, this.receiving, (dice) => this.collect(way, dice)),
    );
  }

  /** Partners rest if the recovery is long, so that on a slow machine they do not starve the process that is starting. */
  async through(recovery: Promise<void>): Promise<void> {
    const timer = setTimeout(() => (this.lull = recovery.catch(() => undefined)), OUTAGE_MS);
    await recovery.finally(() => clearTimeout(timer));
  }

  async stopSending(): Promise<void> {
    this.sending.abort();
    await Promise.all(this.senders);
  }

  async stopReceiving(): Promise<void> {
    this.receiving.abort();
    await Promise.all(this.receivers);
  }

  private async repeat(
    name: string,
    { signal }: AbortController,
    act: (dice: Dice) => Promise<unknown>,
  ): Promise<void> {
    const dice = new Dice(this.seed, name);
    while (!signal.aborted) {
      await this.lull;
      await act(dice).catch((error: unknown) => this.troubles.set(name, messageOf(error)));
      await sleep(dice.below(REST_MS), undefined, { signal }).catch(() => undefined);
    }
  }

  private async collect({ mailbox, collect }: WayOut, dice: Dice): Promise<void> {
    if (this.ledger.owed(mailbox) === 0 && dice.below(IDLE_TURNS) > 0) return;
    await collect?.((...got) => this.ledger.arrive(mailbox, ...got));
  }

  private async send(way: WayIn, dice: Dice): Promise<void> {
    if (this.ledger.owed(way.mailbox) >= MOST_ON_THE_WAY) return;
    // A receiver whose line is to be cut needs a file to be cut in.
    const { receivers } = this.network;
    const to = way.to ?? dice.pick([...receivers, ...receivers.filter(({ line }) => line.cutAfter < Infinity)]).mailbox;
    const filling = dice.bytes((dice.below(16) === 0 ? LARGE : SMALL) + dice.below(SMALL));
    const { sending, bytes } = this.ledger.issue(way.mailbox, to, filling);
    const attempt = async (): Promise<boolean> => {
      await way.send({ to, name: `${String(sending.serial).padStart(6, "0")}.bin`, bytes });
      return (sending.acknowledged = true);
    };
    await attempt().catch(async (error: unknown) => {
      if (!way.repeats || !(await until(attempt))) throw error;
    });
  }
}
