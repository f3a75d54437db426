import type http from "node:http";
import { Metrics } from "@/lib/oversight/metrics/metrics";
import { findBearer } from "@/lib/platform/access/tokens";
import type { Hub } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { Refusal } from "@/lib/platform/errors";
import type { Job } from "@/lib/platform/jobs/job";
import { ADDRESS_HEADER, currentRequest, REQUEST_ID_HEADER, type RequestNote } from "@/lib/platform/web-runtime";
import { answerRefusal, type Handler } from "./http-server";
import { routeNamer } from "./route-patterns";

/** The status by which proxies mark a caller who left before any answer. */
const CALLER_LEFT = 499;
const LONGEST_PATH = 300;

function stopwatch(): () => number {
  const start = performance.now();
  return () => Math.round((performance.now() - start) * 10) / 10;
}

/** Logs and counts each request and job of one process, whatever its roles. */
export class Monitor {
  private readonly metrics: Metrics;
  private readonly routeOf = routeNamer();

  constructor(private readonly hub: Hub) {
    this.metrics = new Metrics(hub);
  }

  /** Also answers `GET /api/metrics`. */
  requests(handler: Handler): Handler {
    return (request, response) => {
      const elapsed = stopwatch();
      const { method = "", url = "", headers } = request;
      // A query string can hold a search, or a sign-on provider's code.
      const path = url.split("?")[0]!.slice(0, LONGEST_PATH);
      const address = String(headers[ADDRESS_HEADER]);
      const note: RequestNote = { id: String(headers[REQUEST_ID_HEADER]) };
      response.once("close", () => {
        const [ms, status] = [elapsed(), response.headersSent ? response.statusCode : CALLER_LEFT];
        this.metrics.countRequest({ method, route: this.routeOf(path), status, ms });
        this.hub.log.info({ requestId: note.id, method, path, status, ms, actor: note.actor, address }, "Request");
      });
      return currentRequest.run(note, () =>
        path === "/api/metrics" && method === "GET"
          ? this.answerMetrics(response, headers.authorization, address)
          : handler(request, response),
      );
    };
  }

  /** A job's payload is left out of the log. The worker logs why one failed. */
  jobs(jobs: Job[]): Job[] {
    return jobs.map((job) => ({
      ...job,
      run: async (...given) => {
        const elapsed = stopwatch();
        let outcome = "failed";
        try {
          await job.run(...given);
          outcome = "done";
        } finally {
          const run = { job: job.name, outcome, ms: elapsed() };
          this.metrics.countJob(run);
          this.hub.log.info(run, "Job");
        }
      },
    }));
  }

  private async answerMetrics(response: http.ServerResponse, header?: string, address?: string): Promise<void> {
    try {
      const actor = await findBearer(this.hub, header, address);
      if (!actor) throw new Refusal("unauthenticated", "Send Authorization: Bearer TOKEN.");
      const text = await this.metrics.read({ ...this.hub, actor });
      response.writeHead(200, { "content-type": this.metrics.contentType, "cache-control": "no-store" }).end(text);
    } catch (error) {
      answerRefusal(response, explain(error, this.hub.log));
    }
  }
}
