import { Counter, type Registry } from "prom-client";
import { CHANNEL_WORDS } from "@/lib/mail/intake/schemas";
import type { Hub } from "@/lib/platform/context";
import { DAY, MINUTE } from "@/lib/platform/time";

/** Longer than a transaction may last, so every file with an earlier time has been committed. */
const SETTLED_AFTER = 15 * MINUTE;

interface Tally {
  channel: string;
  files: number;
  bytes: number;
}

/**
 * Counts the files of the whole installation since this process started. It reads them from the database, where a file
 * that was rolled back never shows. Settled files are counted once, and recent ones afresh at each reading.
 */
export class Traffic {
  private readonly files: Counter;
  private readonly bytes: Counter;
  private readonly settled = new Map(Object.keys(CHANNEL_WORDS).map((channel) => [channel, { files: 0, bytes: 0 }]));
  private readonly startedAt: number;
  private settledUntil?: number;

  constructor(
    private readonly hub: Hub,
    registry: Registry,
  ) {
    const shape = { labelNames: ["channel"], registers: [registry] };
    this.files = new Counter({ ...shape, name: "postroom_files_total", help: "Files stored, by their way in" });
    this.bytes = new Counter({ ...shape, name: "postroom_file_bytes_total", help: "Bytes stored, by their way in" });
    this.startedAt = hub.clock.now().getTime();
  }

  /** One call at a time. */
  async update(): Promise<void> {
    const now = this.hub.clock.now().getTime();
    const from = this.settledUntil ?? Math.max(this.startedAt, now - DAY);
    const until = Math.max(from, now - SETTLED_AFTER);
    const rows = await this.hub.db.$queryRaw<(Tally & { settled: boolean })[]>`
      SELECT channel, received_at < ${new Date(until)} AS settled, count(*)::int AS files, sum(size)::float8 AS bytes
      FROM file WHERE received_at >= ${new Date(from)} GROUP BY 1, 2`;
    this.settledUntil = until;

    this.files.reset();
    this.bytes.reset();
    for (const [channel, total] of this.settled) {
      this.add({ channel, ...total });
      for (const row of rows.filter((each) => each.channel === channel)) {
        this.add(row);
        if (row.settled) this.settled.set(channel, { files: total.files + row.files, bytes: total.bytes + row.bytes });
      }
    }
  }

  private add({ channel, files, bytes }: Tally): void {
    this.files.inc({ channel }, files);
    this.bytes.inc({ channel }, bytes);
  }
}
