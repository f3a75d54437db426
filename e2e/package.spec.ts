import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, test } from "@playwright/test";

const PROGRAM = `
import { readUniformAck, scanFile, writeUniformAck, type UniformAck } from "postroom/formats";

const bytes = new TextEncoder().encode(writeUniformAck({ orderNumber: "771", status: "A", lines: [] }));
const ack: UniformAck | undefined = readUniformAck(bytes).value;
// @ts-expect-error The types are real ones, and know the statuses.
const wrong: UniformAck["status"] = "X";
console.log(scanFile(bytes).format, ack?.orderNumber);
`;

test("another project imports postroom/formats, with its types", () => {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-user-"));
  try {
    fs.mkdirSync(path.join(cwd, "node_modules"));
    fs.symlinkSync(process.cwd(), path.join(cwd, "node_modules/postroom"), "junction");
    fs.writeFileSync(path.join(cwd, "use.mts"), PROGRAM);
    const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
    node(path.resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "use.mts");
    expect(node("use.mjs")).toBe("uniform-ack 771\n");
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
});
