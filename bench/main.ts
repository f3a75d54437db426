// Runs the benchmarks named on the command line, or all of them, one after another.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const all = fs
  .readdirSync("bench")
  .flatMap((file) => (file.endsWith(".ts") && file !== "main.ts" ? file.slice(0, -3) : []));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  console.log(`\n${name}`);
  if (spawnSync(process.execPath, ["--import=tsx", `bench/${name}.ts`], { stdio: "inherit" }).status !== 0)
    process.exit(1);
}
