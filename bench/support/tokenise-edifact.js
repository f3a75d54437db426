// The baseline for `inspect`: a whole process in which the `edifact` package only tokenises a file.
import fs from "node:fs";
import { createRequire } from "node:module";

const parser = new (createRequire(import.meta.url)("edifact").Parser)();
let values = 0;
parser.encoding("UNOC");
parser.on("component", () => values++);
fs.createReadStream(process.argv[2] ?? "", "latin1")
  .on("data", (text) => parser.write(text))
  .on("end", () => console.log(values));
