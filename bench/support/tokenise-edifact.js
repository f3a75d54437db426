// The baseline for `inspect`: a whole process in which the `edifact` package only tokenises a file.
import fs from "node:fs";
import { createRequire } from "node:module";

const parser = new (createRequire(import.meta.url)("edifact").Parser)();
let values = 0;
let held = "";
parser.encoding("UNOC");
parser.on("component", () => values++);
fs.createReadStream(process.argv[2] ?? "", "latin1")
  .on("data", (chunk) => {
    // The package misreads a chunk that ends on a release character.
    const text = held + chunk;
    held = text.endsWith("?") ? "?" : "";
    parser.write(held ? text.slice(0, -1) : text);
  })
  .on("end", () => console.log(values));
