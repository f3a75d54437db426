import { collectDefaultMetrics, Counter, Histogram, Registry } from "prom-client";
import { authorise } from "@/lib/platform/access/roles";
import type { Context, Hub } from "@/lib/platform/context";
import { addGauges } from "./gauges";
import { Traffic } from "./traffic";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];
const SECONDS = [0.01, 0.05, 0.25, 1, 5, 30, 300];

/** What one process tells Prometheus. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly traffic: Traffic;
  private reading?: Promise<string>;
  readonly contentType = this.registry.contentType;

  private readonly requests = this.timed("http_request", "HTTP requests", ["method", "route"], "status");
  private readonly jobs = this.timed("job", "Jobs run", ["task"], "outcome");

  constructor(hub: Hub) {
    collectDefaultMetrics({ register: this.registry });
    addGauges(hub, this.registry);
    this.traffic = new Traffic(hub, this.registry);
  }

  countRequest({ method, route, status, ms }: { method: string; route: string; status: number; ms: number }): void {
    this.requests({ method: METHODS.includes(method) ? method : "other", route }, String(status), ms);
  }

  /** The label is `task`, because Prometheus keeps `job` for itself. */
  countJob({ job, outcome, ms }: { job: string; outcome: string; ms: number }): void {
    this.jobs({ task: job }, outcome, ms);
  }

  /** Those who ask at the same moment share one reading of the database. */
  async read(ctx: Context): Promise<string> {
    authorise(ctx, "metrics.read");
    this.reading ??= this.traffic
      .update()
      .then(() => this.registry.metrics())
      .finally(() => (this.reading = undefined));
    return this.reading;
  }

  /** A counter that is also labelled with the result, and a histogram that is not. */
  private timed(
    name: string,
    help: string,
    labelNames: string[],
    resultLabel: string,
  ): (labels: Record<string, string>, result: string, ms: number) => void {
    const registers = [this.registry];
    const total = new Counter({
      name: `postroom_${name}s_total`,
      help,
      labelNames: [...labelNames, resultLabel],
      registers,
    });
    const duration = new Histogram({
      name: `postroom_${name}_duration_seconds`,
      help: `${help}, by the time that they took`,
      labelNames,
      buckets: SECONDS,
      registers,
    });
    return (labels, result, ms) => {
      total.inc({ ...labels, [resultLabel]: result });
      duration.observe(labels, ms / 1000);
    };
  }
}
