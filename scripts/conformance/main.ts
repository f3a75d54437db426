import fs from "node:fs";
import path from "node:path";
import { checkHub } from "./hub";
import { checkInspect } from "./inspect";
import { checkSamples } from "./samples";

const sharedDir = path.resolve(process.argv[2] ?? "../shared");
if (!fs.existsSync(path.join(sharedDir, "corpus/expected.json"))) {
  console.error(`${sharedDir} has no corpus/expected.json. Name the folder that holds corpus/ and samples/.`);
  process.exit(2);
}

for (const [name, check] of Object.entries({ inspect: checkInspect, samples: checkSamples, hub: checkHub })) {
  const { passed, failures } = await check(sharedDir);
  for (const failure of failures) console.error(failure);
  console.log(`${name}: ${passed} passed, ${failures.length} failed`);
  if (failures.length > 0) process.exitCode = 1;
}
