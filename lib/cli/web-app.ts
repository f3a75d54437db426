import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Config } from "@/lib/platform/config";
import type { Hub } from "@/lib/platform/context";
import { keptSecret, prepareDataFolder } from "@/lib/platform/data-folder";
import { Refusal } from "@/lib/platform/errors";
import { provideWebRuntime } from "@/lib/platform/web-runtime";
import type { Handler, HttpServer } from "./http-server";
import { PACKAGE_ROOT } from "./installation";
import { allowPage } from "./security-headers";

interface WebOptions {
  hub: Hub;
  config: Config;
  http: HttpServer;
  stopping: AbortSignal;
  dev: boolean;
}

/** Next.js announces reading its settings even when told to be quiet, unless it has read them before. */
async function readNextConfigQuietly(): Promise<void> {
  const loader = createRequire(import.meta.url)("next/dist/server/config") as typeof import("next/dist/server/config");
  await loader.default("phase-production-server", path.resolve(PACKAGE_ROOT), { silent: true });
}

/** Starts Next.js inside this process, on the same database connections. */
export async function startWebApp({ hub, config, http, stopping, dev }: WebOptions): Promise<Handler> {
  if (!dev && !fs.existsSync(path.join(PACKAGE_ROOT, ".next/BUILD_ID"))) {
    throw new Refusal("unavailable", 'The console has not been built: run "npm run build" first.');
  }
  prepareDataFolder(config.dataDir);
  provideWebRuntime({
    hub,
    stopping,
    publicUrl: config.publicUrl,
    sessionSecret: keptSecret(config.dataDir, "session"),
  });
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    // next-auth then takes its origin from each request, so any name for this host works.
    AUTH_TRUST_HOST: "true",
  });

  const { default: next } = await import("next");
  const app = next({ dev, webpack: true, dir: PACKAGE_ROOT, hostname: config.host, port: http.port, quiet: !dev });
  if (!dev) await readNextConfigQuietly();
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response) => {
    allowPage(request, response, dev);
    return handle(request, response);
  };
}
