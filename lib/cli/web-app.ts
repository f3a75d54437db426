import fs from "node:fs";
import path from "node:path";
import type { Config } from "@/lib/platform/config";
import type { Hub } from "@/lib/platform/context";
import { keptSecret, prepareDataFolder } from "@/lib/platform/data-folder";
import { Refusal } from "@/lib/platform/errors";
import { provideWebRuntime } from "@/lib/platform/web-runtime";
import type { Handler, HttpServer } from "./http-server";
import { PACKAGE_ROOT } from "./installation";

interface WebOptions {
  hub: Hub;
  config: Config;
  http: HttpServer;
  stopping: AbortSignal;
  dev: boolean;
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
  await app.prepare();
  return app.getRequestHandler();
}
