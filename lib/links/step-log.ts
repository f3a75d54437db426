import { oneLine } from "@/lib/platform/words";

export interface Step {
  name: string;
  /** Milliseconds from the start. */
  at: number;
  /** Null while it runs. */
  took: number | null;
  failed: boolean;
}

export interface LogLine {
  at: number;
  kind: "sent" | "heard" | "note";
  text: string;
}

const MAX_STEPS = 300;
const MAX_LINES = 2000;

/** What one attempt or test did: its steps with their timings, and its protocol log. It must be given no secret. */
export class StepLog {
  readonly steps: Step[] = [];
  private readonly kept: LogLine[] = [];
  private dropped = 0;
  private readonly began = performance.now();
  /** Goes up with each change. */
  revision = 0;

  get lines(): LogLine[] {
    if (this.dropped === 0) return this.kept;
    const { at } = this.kept[MAX_LINES / 2]!;
    return this.kept.toSpliced(MAX_LINES / 2, 0, { at, kind: "note", text: `(${this.dropped} lines are left out.)` });
  }

  async step<T>(name: string, work: () => Promise<T>): Promise<T> {
    const step: Step = { name, at: this.elapsed(), took: null, failed: false };
    keepEnds(this.steps, step, MAX_STEPS);
    this.revision++;
    try {
      return await work();
    } catch (error) {
      step.failed = true;
      throw error;
    } finally {
      step.took = this.elapsed() - step.at;
      this.revision++;
    }
  }

  sent(text: string): void {
    this.add("sent", text);
  }

  heard(text: string): void {
    this.add("heard", text);
  }

  note(text: string): void {
    this.add("note", text);
  }

  private add(kind: LogLine["kind"], text: string): void {
    for (const line of text.split(/[\r\n]+/).filter(Boolean)) {
      if (keepEnds(this.kept, { at: this.elapsed(), kind, text: oneLine(line) }, MAX_LINES)) this.dropped++;
    }
    this.revision++;
  }

  private elapsed(): number {
    return Math.round(performance.now() - this.began);
  }
}

/** A long log keeps its start and its end, where the fault is. Says whether an item was dropped. */
function keepEnds<Item>(items: Item[], item: Item, most: number): boolean {
  return items.push(item) > most && items.splice(most / 2, 1).length > 0;
}

const MARKS = { sent: ">", heard: "<", note: " " };

/** With its seconds from the start, and which way it went. */
export function lineText({ at, kind, text }: LogLine): string {
  return `${(at / 1000).toFixed(3).padStart(9)} ${MARKS[kind]} ${text}`;
}
