import type { Context } from "@/lib/platform/context";

export interface Step {
  at: Date;
  run(ctx: Context): Promise<unknown>;
}

/** A plan of things that happen. The same start gives the same plan, so loading can resume after a crash. */
export class Script {
  private readonly steps: Step[] = [];
  private seed = 1;

  /** `now` is when the history ends. */
  constructor(readonly now: Date) {}

  /** A number from 0 up to 1 (Park and Miller's generator). */
  random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed / 2_147_483_647;
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  /** A step that would fall after the end is left out. */
  at(at: Date, run: Step["run"]): void {
    if (at <= this.now) this.steps.push({ at, run });
  }

  inOrder(): Step[] {
    return this.steps.toSorted((a, b) => a.at.getTime() - b.at.getTime());
  }
}
