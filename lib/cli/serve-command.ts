import { loadDemoIfEmpty } from "@/lib/demo/load-demo";
import { startTransfers } from "@/lib/links/transfers/dispatcher";
import { startWatch } from "@/lib/oversight/watch";
import { inviteFirstAdmin } from "@/lib/platform/access/invitations";
import { type Config, readConfig } from "@/lib/platform/config";
import { asSystem, type Hub } from "@/lib/platform/context";
import { messageOf, Refusal } from "@/lib/platform/errors";
import { startWorker } from "@/lib/platform/jobs/worker";
import { createLog } from "@/lib/platform/log";
import { claimVault } from "@/lib/platform/vault";
import { WATCH_OPTIONS } from "./alert-causes";
import { withDirectSend } from "./direct-send";
import { answerJson, consoleUrl, type Handler, startHttpServer } from "./http-server";
import { openInstallation } from "./installation";
import { afterRush, ALL_JOBS } from "./jobs";
import { openListeners } from "./listeners";
import { Monitor } from "./monitor";
import { watchForStop } from "./watch-for-stop";
import { startWebApp } from "./web-app";

const ROLES = ["web", "worker", "listeners"];

interface ServeOptions {
  role: string;
  demo?: boolean;
  dev?: boolean;
}

/** Run in reverse, so that each part stops before what it stands on. */
type Closers = (() => Promise<void>)[];

function readRoles(list: string): string[] {
  const roles = list.split(",").map((role) => role.trim());
  const unknown = roles.find((role) => !ROLES.includes(role));
  if (unknown === undefined) return roles;
  throw new Refusal("invalid", `"${unknown}" is not a role: give any of ${ROLES.join(", ")}, with commas between.`);
}

/** Health is answered here, outside the pages, so that a process with no web role has it too. */
function withHealth(hub: Hub, roles: string[], pages?: Handler): Handler {
  return async (request, response) => {
    if (request.url?.split("?")[0] !== "/api/health") {
      const error = { code: "not_found", message: "This process does not have the web role." };
      return pages ? pages(request, response) : answerJson(response, 404, { error });
    }
    try {
      await hub.pool.query("SELECT 1");
      answerJson(response, 200, { status: "ready", roles });
    } catch {
      answerJson(response, 503, { error: { code: "unavailable", message: "Postroom cannot reach its database." } });
    }
  };
}

async function start(config: Config, options: ServeOptions, stopping: AbortSignal, closers: Closers): Promise<void> {
  const roles = readRoles(options.role);
  // The port is taken first, so that a busy one is reported before anything else is started.
  const http = await startHttpServer(config);
  const { hub, databaseUrl, close } = await openInstallation(config, createLog(config.logLevel));
  closers.push(close);
  const url = consoleUrl(config, http.port);
  const monitor = new Monitor(hub);
  // Much works without the right key, so a wrong one does not stop the start.
  await claimVault(hub).catch((error: unknown) => console.log(messageOf(error)));

  if (options.demo && !(await loadDemoIfEmpty(asSystem(hub), () => console.log("Loading the demo network...")))) {
    console.log("The demo was not loaded, because this installation has partners of its own.");
  }
  const ports = { httpPort: http.port, ownPorts: roles.includes("listeners") };
  const listeners = roles.some((role) => role !== "worker") ? await openListeners(hub, databaseUrl, ports) : undefined;
  if (listeners) closers.push(listeners.stop);
  if (roles.includes("worker")) {
    closers.push((await startWorker(hub, databaseUrl, monitor.jobs(ALL_JOBS).map(afterRush))).stop);
    closers.push((await startTransfers(hub, databaseUrl)).stop);
    // Emails link to the console, whose port may only now be known.
    closers.push(startWatch({ ...hub, config: { ...config, publicUrl: url } }, WATCH_OPTIONS).stop);
  }
  const dev = options.dev ?? false;
  const pages = roles.includes("web") ? await startWebApp({ hub, config, http, stopping, dev }) : undefined;
  const firstAdmin = pages && (await inviteFirstAdmin(hub));
  const answer = withHealth(hub, roles, pages && withDirectSend(hub, pages));
  http.serve(monitor.requests(listeners?.before(answer) ?? answer));
  closers.push(http.stop);

  console.log(pages ? `Postroom is running at ${url}` : `Postroom is running as ${roles.join(" and ")}.`);
  if (firstAdmin) console.log(`Create the first admin with this one-time link: ${url}${firstAdmin}`);
}

export async function runServe(options: ServeOptions): Promise<void> {
  const config = readConfig(process.env);
  const stopping = watchForStop();
  const closers: Closers = [];
  try {
    await start(config, options, stopping, closers);
    if (!stopping.aborted) await new Promise((resolve) => stopping.addEventListener("abort", resolve));
  } finally {
    for (const close of closers.reverse()) await close();
  }
  console.log("Postroom has stopped.");
  // Next.js keeps timers of its own.
  process.exit(0);
}
