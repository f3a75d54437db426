import { setTimeout as sleep } from "node:timers/promises";

/** So many files in one commit means that senders are queueing. */
const CROWD = 4;
const LULL_MS = 250;
const LONGEST_MS = 15_000;

/**
 * A run of crowded commits. What follows a small file takes several times the work of taking it in, so jobs on the
 * same thread stand back until senders have their answers. In a long rush they stop doing so, which slows senders to
 * a pace that the jobs can keep.
 */
export class Rush {
  private began = -Infinity;
  private seen = -Infinity;

  constructor(private readonly now = (): number => performance.now()) {}

  noteCommit(files: number): void {
    if (files < CROWD) return;
    if (this.now() - this.seen > LULL_MS) this.began = this.now();
    this.seen = this.now();
  }

  get holdsJobs(): boolean {
    return this.now() - this.seen <= LULL_MS && this.now() - this.began < LONGEST_MS;
  }

  async standBack(): Promise<void> {
    while (this.holdsJobs) await sleep(LULL_MS);
  }
}

/** It is the process's one thread that is shared, so the process has one. */
export const rush = new Rush();
