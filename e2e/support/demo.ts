import fs from "node:fs";
import path from "node:path";

/** The demo is slow to load, so one journey loads it and the others start from a copy of its data folder. */
const KEPT = path.resolve("test-results/demo-data");

const copy = (from, to) =>
  fs.cpSync(from, to, { recursive: true, filter: (file) => !path.basename(file).startsWith("programs-") });

export async function keepDemo(hub) {
  await hub.stop();
  copy(hub.dataDir, KEPT);
}

export function restoreDemo(hub) {
  copy(KEPT, hub.dataDir);
}
