// The package's scripts. Each first prepares what it needs, so any of them works in a fresh clone.
import { ensureBuilt, ensureClient, ensureCommand, ensureTypes, run, runTool } from "./prepare.js";

const [task = "", ...args] = process.argv.slice(2);

/**
 * Runs the command in this process, so that signals reach it.
 * @param {string[]} words
 * @returns {Promise<void>}
 */
async function postroom(words) {
  const command = new URL("../dist/cli.js", import.meta.url);
  process.argv.splice(2, Infinity, ...words);
  await import(command.href);
}

/** @type {Record<string, () => void | Promise<void>>} */
const tasks = {
  build() {
    ensureBuilt();
    ensureTypes();
  },
  async start() {
    ensureBuilt();
    await postroom(["serve", ...args]);
  },
  async dev() {
    ensureCommand();
    await postroom(["serve", "--dev", ...args]);
  },
  test() {
    ensureBuilt();
    ensureTypes();
    runTool("vitest/vitest.mjs", ["run", "--project=!interop"]);
    runTool("@playwright/test/cli.js", ["test"]);
  },
  interop() {
    ensureCommand();
    runTool("vitest/vitest.mjs", ["run", "--project=interop", ...args]);
  },
  check() {
    ensureClient();
    runTool("eslint/bin/eslint.js", ["--max-warnings=0", "."]);
    runTool("typescript/bin/tsc", []);
    runTool("prettier/bin/prettier.cjs", ["--check", "."]);
  },
  "built-script"() {
    ensureBuilt();
    run(process.execPath, ["--import=tsx", ...args]);
  },
  script() {
    ensureClient();
    run(process.execPath, ["--import=tsx", ...args]);
  },
};

const chosen = tasks[task];
if (!chosen) throw new Error(`Name a task: ${Object.keys(tasks).join(", ")}.`);
await chosen();
