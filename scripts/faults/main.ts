import { InvalidArgumentError, Option, program } from "commander";
import { Cluster, LAYOUTS } from "./cluster";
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
  .parse()
  .opts<Plan>();

const cluster = new Cluster();
// PostgreSQL is detached, so it would outlive the harness.
let leaving: Promise<never> | undefined;
const leave = (status: number): Promise<never> => (leaving ??= cluster.remove().then(() => process.exit(status)));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void leave(2));
process.on("uncaughtException", (error) => {
  console.error(error);
  void leave(2);
});

let findings = 0;
for await (const finding of run(cluster, plan)) console.log(`FINDING ${++findings}: ${finding}`);
const seconds = Math.round(performance.now() / 1000);
console.log(
  `Seed ${plan.seed}, layout ${plan.layout}, ${plan.faults} faults planned, ${seconds} s: ${findings} findings.`,
);
await leave(findings === 0 ? 0 : 1);
