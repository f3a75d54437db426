import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it, vi } from "vitest";
import { findProfile, writeFeedback } from "@/lib/formats";
import { change, INVOICE, ORDER, write } from "@/lib/formats/documents/testing/fixtures";
import { EDIFACT, TRADACOMS } from "@/lib/formats/testing/fixtures";
import { runInspect, type InspectOptions } from "./inspect-command";

const folder = mkdtempSync(join(tmpdir(), "postroom-inspect-"));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(text: string): string {
  const path = join(folder, "order.edi");
  writeFileSync(path, text);
  return path;
}

async function inspect(path: string, options: InspectOptions = {}) {
  const output = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done?: unknown) => {
      output[name] += text;
      if (typeof done === "function") done();
      return true;
    }),
  );
  const code = await runInspect(path, options).finally(() => spies.forEach((spy) => spy.mockRestore()));
  return { code, ...output };
}

describe("postroom inspect", () => {
  it("prints the envelope as JSON, with segments only when asked, and never a password", async () => {
    const brief = await inspect(fileOf(TRADACOMS), { json: true });
    expect(JSON.parse(brief.stdout)).toMatchObject({
      format: "tradacoms",
      encoding: "utf-8",
      interchanges: [{ sender: "5060000000016", control: "F1042", messages: [{ type: "ORDERS" }, { type: "RSGRSG" }] }],
    });
    expect(brief.stdout).not.toContain("CLO");

    const { stdout } = await inspect(fileOf(TRADACOMS), { json: true, segments: true });
    expect(JSON.parse(stdout).interchanges[0].messages[0].segments).toEqual([
      { tag: "MHD", elements: [["1"], ["ORDERS", "9"]] },
      { tag: "CLO", elements: [["", "12"], ["KEEPER'S CORNER"]] },
      { tag: "MTR", elements: [["3"]] },
    ]);
    expect(stdout).not.toContain("OPENSESAME");
  });

  it("exits 1 for an error, giving its line, and 0 for a warning", async () => {
    const { code, stdout } = await inspect(fileOf(EDIFACT.replace("UNT+3", "UNT+4")));
    expect(code).toBe(1);
    expect(stdout).toContain("FERNHILL to QUAYSIDE, control E77");
    expect(stdout).toContain("order.edi:4: error: UNT says 4");
    expect((await inspect(fileOf(`HEADER\n${write("edifact", ORDER)}`))).code).toBe(0);
  });

  it("sets a caret under a wrong total, with what was expected and the fix", async () => {
    const right = write("tradacoms", INVOICE);
    expect((await inspect(fileOf(right))).code).toBe(0);
    const { code, stdout } = await inspect(fileOf(change(right, /^(TLR=\d+\+)\d+/m, "$199")));
    const lines = stdout.split("\n");
    const at = lines.findIndex((line) => line.includes("| TLR="));
    expect([code, lines[at + 1].trim().replace(/\| +/, ""), lines[at + 1].indexOf("^")]).toEqual([
      1,
      "^^",
      lines[at].indexOf("+99") + 1,
    ]);
    expect(lines.slice(at + 2, at + 4)).toEqual([
      expect.stringMatching(/expected [\d.]+, found 0.99/),
      expect.stringContaining("fix:"),
    ]);
  });

  it("masks a password in a quoted header, and sets a caret under a record's field", async () => {
    const { stdout } = await inspect(fileOf(TRADACOMS.replace("5060000000016", "5060000000017")));
    expect(stdout).toContain("+F1042+••••••");
    expect((await inspect(fileOf("V1.0,771,A,x\r\n"))).stdout).toContain("| V1.0,771,A,x\n      |            ^\n");
  });

  it("takes a built-in profile or an exported one", async () => {
    const path = fileOf(write("tradacoms", ORDER));
    const rules = [{ kind: "required", severity: "error", segment: "OLD", element: "TDES" }];
    const profile = join(folder, "own.json");
    writeFileSync(profile, `\uFEFF${JSON.stringify({ ...findProfile("bic"), id: "own", rules })}`);
    const under = async (name: string) => JSON.parse((await inspect(path, { json: true, profile: name })).stdout);
    expect((await under("cscs")).interchanges[0].profile).toBe("cscs");
    expect((await under("none")).findings).toEqual([]);
    expect((await under(profile)).findings).toMatchObject([{ code: "profile.required", element: "TDES" }]);
  });

  it("lists every message, past the hub's limit", async () => {
    const text = EDIFACT.replace("UNZ+1", `${"UNH+2+INVOIC'UNT+2+2'".repeat(6000)}UNZ+6001`);
    const { stdout } = await inspect(fileOf(text), { json: true });
    expect(JSON.parse(stdout).interchanges[0].messages).toHaveLength(6001);
  });

  it("sets a record against a ruler, with its fields' names and columns", async () => {
    const { stdout } = await inspect(fileOf("V1.0,771,A,0\r\n"), { segments: true });
    expect(stdout).toContain("Header (line 1)\n  ----+----1--\n  V1.0,771,A,0\n");
    expect(stdout).toContain("6-8  PO number: 771\n");
  });

  it("gives a feedback file's fields", async () => {
    const when = { date: "03/02/2026", time: "09:15:00" };
    const text = writeFeedback({
      name: "PO",
      reference: "",
      control: 1,
      ...when,
      destination: "QUAY",
      size: 9,
      code: "013",
    });
    const { records } = JSON.parse((await inspect(fileOf(text), { json: true, segments: true })).stdout);
    expect(records[0].fields[5]).toEqual({ name: "destination", value: "QUAY" });
    expect(records[1].fields).toEqual([{ name: "status", value: "013-FILE PICKED UP BY USER" }]);
  });

  it.each([false, true])("lets no control character reach the terminal (json: %s)", async (json) => {
    const text = EDIFACT.replace(/FERNHILL|NOTE/g, "\x1b[2J\u009b\u202eX");
    const { stdout } = await inspect(fileOf(text), { json, segments: true });
    expect(stdout).toContain("\\u001b[2J\\u009b\\u202eX");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it.each<[string, () => string, InspectOptions]>([
    ["there is no such file", () => join(folder, "missing.edi"), {}],
    ["it is a folder", () => folder, {}],
    ["the file is empty", () => fileOf(""), { json: true }],
    ['there is no profile named "bix"', () => fileOf(EDIFACT), { profile: "bix" }],
    ["the profile bic is for tradacoms", () => fileOf(EDIFACT), { profile: "bic" }],
    ["is not JSON", () => fileOf(EDIFACT), { profile: join(folder, "order.edi") }],
  ])("exits 2 with one line when %s", async (reason, path, options) => {
    const { code, stdout, stderr } = await inspect(path(), options);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(reason)]);
  });
});
