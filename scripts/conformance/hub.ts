import fs from "node:fs";
import path from "node:path";
import { type InterchangeOutline, scanFile } from "@/lib/formats";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { RunningHub } from "../running-hub";

type Client = Awaited<ReturnType<RunningHub["client"]>>;

interface Expected {
  interchanges: { format: string; sender: string; receiver: string; control: string }[];
  faults: string[];
}

interface Case extends Expected {
  name: string;
  bytes: Buffer;
}

/** Facts come from expected.json where it has them, so that the hub is not judged by its own reader. */
function readCases(sharedDir: string): Case[] {
  const corpus = path.join(sharedDir, "corpus");
  const expected = JSON.parse(fs.readFileSync(path.join(corpus, "expected.json"), "utf8")) as Record<string, Expected>;
  const inCorpus = fs
    .readdirSync(corpus, { recursive: true, encoding: "utf8" })
    .filter((name) => name.includes(path.sep));
  const names = [...inCorpus, ...fs.readdirSync(path.join(sharedDir, "samples")).map((name) => `../samples/${name}`)];
  const parties = ({ format, sender, receiver, control }: InterchangeOutline): Expected["interchanges"][number] => ({
    format,
    sender: sender.id,
    receiver: receiver.id,
    control,
  });
  return names.sort().map((name) => {
    const bytes = fs.readFileSync(path.join(corpus, name));
    return {
      name,
      bytes,
      ...(expected[name] ?? { interchanges: scanFile(bytes).interchanges.map(parties), faults: [] }),
    };
  });
}

/** One mailbox for each identity in the files. Returns their codes by identity. */
async function onboard(api: Client, cases: Case[]): Promise<Map<string, string>> {
  const ids = cases.flatMap(({ interchanges }) => interchanges.flatMap(({ sender, receiver }) => [sender, receiver]));
  const codes = new Map([...new Set(["", ...ids.map((id) => id.toUpperCase())])].map((id, at) => [id, `BOX${at}`]));
  for (const [id, code] of codes) {
    const body = JSON.stringify({ name: code, mailboxes: [{ code, ediIds: id ? [id] : [] }] });
    const response = await api("/partners", { method: "POST", body });
    if (!response.ok) throw new Error(await response.text());
  }
  return codes;
}

/** What must become of each interchange: the mailbox that it reaches, or the reason that holds it. */
function predict({ interchanges, faults }: Case, codes: Map<string, string>, seen: Set<string>): string[] {
  if (interchanges.length === 0) return ["not-edi"];
  return interchanges.map(({ format, sender, receiver, control }) => {
    if (faults.includes("envelope.unterminated")) return "cut-short";
    if (sender === "") return "unknown-sender";
    const key = JSON.stringify([format, sender, receiver, control]);
    if (seen.has(key)) return "duplicate";
    seen.add(key);
    return codes.get(receiver.toUpperCase())!;
  });
}

async function checkBytes(api: Client, { entries, held, fileId }: Receipt, bytes: Buffer): Promise<string | undefined> {
  const read = async (route: string): Promise<Buffer> => Buffer.from(await (await api(route)).arrayBuffer());
  if (!(await read(`/files/${fileId}/content`)).equals(bytes)) return "the stored file differs from what was sent";
  const delivered = Buffer.concat(await Promise.all(entries.map(({ number }) => read(`/entries/${number}/content`))));
  const whole = held.length === 0 ? delivered.equals(bytes) : bytes.includes(delivered);
  return whole ? undefined : "its entries differ from what was sent";
}

/** Sends every file to a running hub, routed from its data, and checks what becomes of it. */
export async function checkHub(sharedDir: string): Promise<{ passed: number; failures: string[] }> {
  const cases = readCases(sharedDir);
  const failures: string[] = [];
  const hub = new RunningHub();
  try {
    const api = await (await hub.start()).client("admin");
    const codes = await onboard(api, cases);
    const seen = new Set<string>();
    for (const each of cases) {
      const from = codes.get(each.interchanges[0]?.sender.toUpperCase() ?? "")!;
      const response = await api(`/mailboxes/${from}/send`, { method: "POST", body: new Uint8Array(each.bytes) });
      if (!response.ok) throw new Error(`${each.name}: ${await response.text()}`);
      const receipt = (await response.json()) as Receipt;
      const found = [...receipt.entries.map(({ destination }) => destination), ...receipt.held.map(({ code }) => code)];
      const [got, wanted] = [found, predict(each, codes, seen)].map((outcomes) => outcomes.sort().join(", "));
      const fault = got === wanted ? await checkBytes(api, receipt, each.bytes) : `expected ${wanted}, found ${got}`;
      if (fault) failures.push(`${each.name}: ${fault}`);
    }
  } finally {
    await hub.remove();
  }
  return { passed: cases.length - failures.length, failures };
}
