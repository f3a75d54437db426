import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

/** A folder with a file of random bytes in it, and a way to run programs there. */
export function workbench() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-clients-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name) => path.join(folder, name);
  const sample = randomBytes(1_300_003);
  fs.writeFileSync(at("sample.bin"), sample);

  /** Resolves with all that it printed, and rejects with that unless it exits with `status`. */
  const run = (program, options, { input = "", status = 0, env = {} } = {}) =>
    new Promise((resolve, reject) => {
      const child = spawn(program, options, { cwd: folder, env: { PATH: process.env.PATH, HOME: folder, ...env } });
      onTestFinished(() => void child.kill());
      let output = "";
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
      child.stdin.on("error", () => undefined).end(input);
      child.on("error", reject).on("close", (code) => {
        if (code === status) resolve(output);
        else reject(new Error(`${program} ${options.join(" ")} exited with ${code}:\n${output}`));
      });
    });

  /** Whether the file is the sample. It is removed, so that it cannot pass twice. */
  function took(name) {
    const same = fs.readFileSync(at(name)).equals(sample);
    fs.rmSync(at(name));
    return same;
  }
  return { at, sample, run, took };
}
