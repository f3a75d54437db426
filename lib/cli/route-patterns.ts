import fs from "node:fs";
import path from "node:path";
import { PACKAGE_ROOT } from "./installation";
import { OUTSIDE_PATHS } from "./outside-paths";

interface Route {
  page: string;
  regex: string;
}

/** Those that the build does not list. */
const OWN_ROUTES: Route[] = [
  ...OUTSIDE_PATHS.map((page) => ({ page, regex: `^${page}$` })),
  { page: "/_next/[...asset]", regex: "^/_next/" },
];

function builtRoutes(): Route[] {
  const file = path.join(PACKAGE_ROOT, ".next/routes-manifest.json");
  if (!fs.existsSync(file)) return [];
  const manifest = JSON.parse(fs.readFileSync(file, "utf8")) as { staticRoutes: Route[]; dynamicRoutes: Route[] };
  return [...manifest.staticRoutes, ...manifest.dynamicRoutes];
}

/** Names a path by its route, such as `/files/[id]`, so that no caller can add to a metric's labels. */
export function routeNamer(): (pathname: string) => string {
  const routes = [...OWN_ROUTES, ...builtRoutes()].map(({ page, regex }) => ({ page, pattern: new RegExp(regex) }));
  return (pathname) => routes.find(({ pattern }) => pattern.test(pathname))?.page ?? "other";
}
