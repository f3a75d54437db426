// Brings a checkout up to date: installs and builds, each only if its inputs have changed.
// It is plain JavaScript with no dependencies, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const NOT_SOURCE = /\.test\.ts$|(^|[\\/])(testing|generated)([\\/]|$)/;

/**
 * @param {string[]} inputs files and folders under the root
 * @returns {string}
 */
function fingerprint(inputs) {
  const hash = createHash("sha256");
  for (const input of inputs.map((name) => path.join(ROOT, name))) {
    const inside = fs.statSync(input).isDirectory() ? fs.readdirSync(input, { recursive: true }).map(String) : [""];
    for (const name of inside.sort()) {
      const file = path.join(input, name);
      if (!NOT_SOURCE.test(name) && fs.statSync(file).isFile()) hash.update(name).update(fs.readFileSync(file));
    }
  }
  return hash.digest("hex");
}

/**
 * Runs a program from the root, and ends this process if it fails.
 * @param {string} file
 * @param {string[]} args
 * @param {{ quiet?: boolean }} [options] `quiet` shows its output only if it fails
 * @returns {void}
 */
export function run(file, args, { quiet = false } = {}) {
  const env = {
    ...process.env,
    NEXT_TELEMETRY_DISABLED: "1",
    CHECKPOINT_DISABLE: "1",
    // Generating the client needs no engine, but Prisma downloads one unless this names a file.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  };
  const shell = process.platform === "win32" && file === "npm";
  const result = spawnSync(file, args, { cwd: ROOT, env, shell, stdio: quiet ? "pipe" : "inherit", encoding: "utf8" });
  if (result.status === 0) return;
  if (quiet) console.error(`${result.stdout ?? ""}${result.stderr ?? ""}`);
  console.error(`"${path.basename(file)} ${args.join(" ")}" failed${result.error ? `: ${result.error.message}` : "."}`);
  process.exit(result.status ?? 1);
}

/**
 * @param {string} script a file under node_modules
 * @param {string[]} args
 * @param {{ quiet?: boolean }} [options]
 * @returns {void}
 */
export function runTool(script, args, options) {
  run(process.execPath, [path.join("node_modules", script), ...args], options);
}

/**
 * The stamp is written last, so a step that was killed half-way runs again.
 * @param {{ stamp: string, inputs: string[], act: () => void }} step
 * @returns {void}
 */
function ensure({ stamp, inputs, act }) {
  const file = path.join(ROOT, stamp);
  const wanted = fingerprint(inputs);
  if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === wanted) return;
  fs.rmSync(file, { force: true });
  act();
  fs.writeFileSync(file, wanted);
}

/** @returns {void} */
export function ensureInstalled() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Postroom needs Node.js 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (isInstalled()) return;
  console.error("Installing dependencies...");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { quiet: true });
}

/**
 * npm records what it installed when it has finished, whoever ran it.
 * @returns {boolean}
 */
function isInstalled() {
  /** @type {(name: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packages = (name) => JSON.parse(fs.readFileSync(path.join(ROOT, name), "utf8")).packages;
  if (!fs.existsSync(path.join(ROOT, "node_modules/.package-lock.json"))) return false;
  const installed = packages("node_modules/.package-lock.json");
  return Object.entries(packages("package-lock.json")).every(
    ([name, wanted]) => name === "" || wanted.optional || installed[name]?.version === wanted.version,
  );
}

/** @returns {void} */
export function ensureClient() {
  ensureInstalled();
  ensure({
    stamp: "lib/platform/generated/.stamp",
    inputs: ["prisma/schema", "package-lock.json"],
    act: () => runTool("prisma/build/index.js", ["generate"], { quiet: true }),
  });
}

/** @returns {void} */
export function ensureCommand() {
  ensureClient();
  ensure({
    stamp: "dist/.stamp",
    inputs: ["lib", "prisma/schema", "package-lock.json", "scripts/bundle.js"],
    act: () => run(process.execPath, ["scripts/bundle.js"], { quiet: true }),
  });
}

/**
 * The declarations of `postroom/formats`, which serving does not need.
 * @returns {void}
 */
export function ensureTypes() {
  ensureCommand();
  ensure({
    stamp: "dist/types/.stamp",
    inputs: ["lib/formats", "scripts/emit-types.js"],
    act: () => run(process.execPath, ["scripts/emit-types.js"], { quiet: true }),
  });
}

/** @returns {void} */
export function ensureBuilt() {
  ensureCommand();
  ensure({
    stamp: ".next/.stamp",
    inputs: [
      "app",
      "components",
      "lib",
      "prisma/schema",
      "package-lock.json",
      "next.config.js",
      "instrumentation-client.ts",
      "postcss.config.js",
    ],
    act: () => {
      console.error("Building the console, which takes a minute or two...");
      // Turbopack's output holds links that do not survive packing.
      runTool("next/dist/bin/next", ["build", "--webpack"], { quiet: true });
    },
  });
}
