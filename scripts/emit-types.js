// Writes the declarations of `postroom/formats` to dist/types.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
const emitting = { noEmit: false, incremental: false, declaration: true, emitDeclarationOnly: true };
const program = ts.createProgram(["lib/formats/index.ts"], {
  ...options,
  ...emitting,
  rootDir: "lib/formats",
  outDir: "dist/types",
});

const { diagnostics } = program.emit(undefined, (file, text, _mark, _onError, sources) => {
  const folder = path.dirname(sources?.[0]?.fileName ?? file);
  // The source leaves out extensions, but a project that resolves as Node does needs them.
  const resolvable = text.replace(/(?<=from "|import\(")\.[^"]*/g, (name) =>
    fs.existsSync(path.join(folder, `${name}.ts`)) ? `${name}.js` : `${name}/index.js`,
  );
  ts.sys.writeFile(file, resolvable);
});
for (const { messageText } of diagnostics) console.error(ts.flattenDiagnosticMessageText(messageText, "\n"));
process.exitCode = diagnostics.length > 0 ? 1 : 0;
