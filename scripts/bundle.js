// Bundles the `postroom` command and `postroom/formats`. Each subcommand is a chunk of its own, so `inspect` loads no server code.
import fs from "node:fs";
import { build } from "esbuild";

fs.rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { cli: "lib/cli/main.ts", formats: "lib/formats/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  // It writes constants into the code that uses them. Otherwise they become variables, which slows the tokeniser.
  minifySyntax: true,
  sourcemap: true,
});
fs.chmodSync("dist/cli.js", 0o755);
