import { InvalidArgumentError, Option, program } from "commander";
import { Cluster, LAYOUTS } from "./cluster";
import { type DrillName, DRILLS, runDrills } from "./drills/run-drills";
import { type Plan, run } from "./run";

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

const plan = program
  .name("npm run faults --")
  .description("drive files and CPS orders through a scratch hub while it is broken, then reconcile")
  .option("--seed <number>", "decides the files and the faults", wholeNumber, 1)
  .option("--faults <number>", "every 19 have each kind once", wholeNumber, 19)
  .addOption(new Option("--layout <name>", "the processes to run").choices(Object.keys(LAYOUTS)).default("split"))
  .addOption(
    new Option("--drill <names...>", "run these in place of the faults")
      .choices(Object.keys(DRILLS))
      .conflicts(["faults", "layout"]),
  )
  .parse()
  .opts<Plan & { drill?: DrillName[] }>();

const cluster = new Cluster();
// PostgreSQL is detached, so it would outlive the harness.
let leaving: Promise<never> | undefined;
const leave = (status: number): Promise<never> => (leaving ??= cluster.remove().then(() => process.exit(status)));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void leave(2));
process.on("uncaughtException", (error) => {
  console.error(error);
  void leave(2);
});

const { seed, layout, faults, drill } = plan;
let findings = 0;
for await (const finding of drill ? runDrills(cluster, drill, seed) : run(cluster, plan)) {
  console.log(`FINDING ${++findings}: ${finding}`);
}
const what = drill ? drill.join(" and ") : `layout ${layout}, ${faults} faults planned`;
console.log(`Seed ${seed}, ${what}, ${Math.round(performance.now() / 1000)} s: ${findings} findings.`);
await leave(findings === 0 ? 0 : 1);
