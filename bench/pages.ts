// The console's pages with a million files and a million CPS orders, against the same with ten thousand.
// PAGES_BENCH_DIR keeps the filled installations for the next run. PAGES_BENCH_ONLY is a pattern for the pages' names.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { WATCH_OPTIONS } from "@/lib/cli/alert-causes";
import { checkRules } from "@/lib/oversight/alerts/check-rules";
import { countFigures, recountFigures } from "@/lib/oversight/reports/figures";
import type { Context } from "@/lib/platform/context";
import { formatCount } from "@/lib/platform/words";
import { RunningHub } from "@/scripts/running-hub";
import { fill, withInstallation } from "./support/crowd/fill";
import type { Crowd } from "./support/crowd/shape";
import { visits } from "./support/crowd/visits";
import { percentile } from "./support/percentile";
import { secondsFor } from "./support/rig";
import { signIn } from "./support/sign-in";

const SIZES = [10_000, 1_000_000];
const [WARM_UP, TURNS] = [2, Number(process.env.PAGES_BENCH_TURNS ?? 20)];
const ONLY = new RegExp(process.env.PAGES_BENCH_ONLY ?? "", "i");
const AIM = 2;

const ROUTINES: Record<string, (ctx: Context) => Promise<unknown>> = {
  "the nightly count": recountFigures,
  "the minute's count": countFigures,
  "a check of every alert rule": (ctx) => checkRules(ctx, WATCH_OPTIONS.finders),
};

interface Served {
  crowd: Crowd;
  hub: RunningHub;
  cookie: string;
}

async function fillOnce(dataDir: string, size: number): Promise<Crowd> {
  const note = path.join(dataDir, "filled.json");
  if (!fs.existsSync(note)) {
    if (fs.existsSync(dataDir)) throw new Error(`${dataDir} was not filled to the end. Remove it, and run this again.`);
    const end = new Date();
    const seconds = await secondsFor(() => fill(dataDir, { size, end }));
    console.log(`Filled with ${formatCount(size)} in ${seconds.toFixed(0)} s`);
    fs.writeFileSync(note, JSON.stringify({ end }));
  }
  return { size, end: new Date((JSON.parse(fs.readFileSync(note, "utf8")) as { end: string }).end) };
}

/** No worker runs beside the pages, since it would set about sealing millions of events. So its routines run here. */
async function runRoutines(ctx: Context, size: number): Promise<void> {
  const taken: string[] = [];
  for (const [name, run] of Object.entries(ROUTINES))
    taken.push(`${name} ${(await secondsFor(() => run(ctx))).toFixed(2)} s`);
  console.log(`With ${formatCount(size)}: ${taken.join(", ")}`);
}

/** Milliseconds to the last byte of its last request. */
async function visit({ crowd, hub, cookie }: Served, name: string, turn: number): Promise<number> {
  const [expected, ...paths] = visits(crowd, turn)[name]!;
  const answers: string[] = [];
  const seconds = await secondsFor(async () => {
    for (const each of paths) {
      const response = await fetch(hub.url + each, { headers: { cookie }, redirect: "manual" });
      if (response.status !== 200) throw new Error(`${each} answered ${response.status}:\n${hub.output}`);
      answers.push(await response.text());
    }
  });
  if (!answers[0]!.includes(expected)) throw new Error(`With ${crowd.size}, ${paths[0]} does not show ${expected}`);
  return seconds * 1000;
}

async function compare(both: Served[]): Promise<void> {
  const names = Object.keys(visits(both[0]!.crowd, 0)).filter((name) => ONLY.test(name));
  const line = (name: string, cells: string[]): void =>
    console.log(name.padEnd(36) + cells.map((cell) => cell.padStart(11)).join(""));
  line(`p95 of ${TURNS}, in ms`, [...SIZES.map(formatCount), "Ratio", "Of medians"]);
  const ratios: number[] = [];
  for (const name of names) {
    const taken = both.map((): number[] => []);
    for (let turn = 0; turn < WARM_UP + TURNS; turn++) {
      for (const side of turn % 2 ? [1, 0] : [0, 1]) taken[side]!.push(await visit(both[side]!, name, turn));
    }
    const at = (share: number): number[] => taken.map((each) => percentile(each.slice(WARM_UP), share));
    const ratio = (share: number): number => at(share)[1]! / at(share)[0]!;
    line(name, [...at(0.95).map((ms) => ms.toFixed(0)), ratio(0.95).toFixed(2), ratio(0.5).toFixed(2)]);
    ratios.push(ratio(0.95));
  }
  console.log(`${ratios.filter((ratio) => ratio <= AIM).length} of ${ratios.length} are within the aim of ${AIM}.`);
}

const kept = process.env.PAGES_BENCH_DIR;
const folder = kept ?? fs.mkdtempSync(path.join(os.tmpdir(), "postroom-bench-"));
const hubs: RunningHub[] = [];
try {
  // Under root, PostgreSQL runs as another user, who must be able to pass through.
  if (!kept) fs.chmodSync(folder, 0o711);
  const both: Served[] = [];
  for (const size of SIZES) {
    const dataDir = path.resolve(folder, String(size));
    const crowd = await fillOnce(dataDir, size);
    const hub = new RunningHub({ POSTROOM_DATA_DIR: dataDir });
    hubs.push(hub);
    await hub.start(["--role", "web"]);
    await withInstallation(dataDir, (ctx) => runRoutines(ctx, size));
    both.push({ crowd, hub, cookie: await signIn(hub) });
  }
  await compare(both);
} finally {
  for (const hub of hubs) await hub.remove();
  if (!kept) fs.rmSync(folder, { recursive: true });
}
