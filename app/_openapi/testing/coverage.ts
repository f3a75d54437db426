import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";

function sourcesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => fs.readFileSync(path.join(folder, file), "utf8"));
}

/** The values that a file takes from lib/, each as `module name`. */
function takenBy(source) {
  return [...source.matchAll(/^import (?:\{([^}]+)\}|\* as (\w+)) from "@\/lib\/([^"]+)"/gm)].flatMap(
    ([, list, whole, from]) => {
      const names = list?.split(",") ?? source.match(new RegExp(`(?<=\\b${whole}\\.)\\w+`, "g"));
      return names
        .map((name) => name.trim())
        .filter((name) => /^\w+$/.test(name))
        .map((name) => ({ from, name }));
    },
  );
}

/** Every function that is exported with a context as its first argument. */
function isUseCase({ from, name }) {
  const file = `lib/${from}.ts`;
  return fs.existsSync(file) && new RegExp(`function ${name}\\(\\s*ctx: Context`).test(fs.readFileSync(file, "utf8"));
}

/** The names of the use cases that a folder calls and no route of the API does. */
export function withoutRoutes(folder) {
  const routed = new Set(
    sourcesIn("app/api/v1")
      .flatMap(takenBy)
      .map(({ from, name }) => `${from} ${name}`),
  );
  const used = sourcesIn(folder).flatMap(takenBy).filter(isUseCase);
  expect(used.length).toBeGreaterThan(0);
  return [...new Set(used.filter(({ from, name }) => !routed.has(`${from} ${name}`)).map(({ name }) => name))].sort();
}
