import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { CpsFile, CpsFileState } from "@/lib/platform/generated/client";
import { resubmit } from "../desk/returns";
import { atSite, audit, found, type Site } from "../site";
import { handshakeDue } from "./dispatch";
import { markHandshaken, sendCopy } from "./handshakes";
import { judgeFile } from "./judge-file";
import { FILE_STATES, WITHOUT_HANDSHAKE } from "./states";
import { readStoredFile, type StoredFile } from "./stored";
import { closeHeldCopies } from "./work-queue";

interface Remedy {
  from: CpsFileState[];
  /** Returns what was done, for the audit log and for the person. */
  run(site: Site, file: CpsFile, stored: StoredFile): Promise<string>;
}

async function judgeAgain(site: Site, file: CpsFile, stored: StoredFile, force: boolean): Promise<string> {
  const outcome = await judgeFile(site, { ...stored, source: file.peer, receivedAt: file.at, logged: file, force });
  await site.db.cpsFile.update({ where: { id: file.id }, data: { note: null, ...outcome } });
  if (outcome.state === "processed") await closeHeldCopies(site, file.peer, file.name, file.id);
  const result = outcome.state === "held" ? `still held. ${outcome.note}` : FILE_STATES[outcome.state].toLowerCase();
  return `${force ? "Used what could be read of" : "Checked"} ${file.name}: ${result}`;
}

const REMEDIES = {
  resend: {
    from: [...WITHOUT_HANDSHAKE, "handshaken", "mimicked", "sent"],
    async run(site, file, stored) {
      if (!(await sendCopy(site, file, stored))) {
        throw new Refusal("conflict", `${file.name} has not reached ${file.peer} yet: it is uncollected or held.`);
      }
      if (WITHOUT_HANDSHAKE.includes(file.state)) {
        const data = { state: "awaiting", dueAt: handshakeDue(site) } as const;
        await site.db.cpsFile.update({ where: { id: file.id }, data });
      }
      return `Sent ${file.name} to ${file.peer} again`;
    },
  },
  mimic: {
    from: WITHOUT_HANDSHAKE,
    async run(site, file) {
      await markHandshaken(site, file);
      return `Mimicked the handshake for ${file.name}`;
    },
  },
  resubmit: { from: ["returned"], run: resubmit },
  check: { from: ["held"], run: (site, file, stored) => judgeAgain(site, file, stored, false) },
  use: { from: ["held"], run: (site, file, stored) => judgeAgain(site, file, stored, true) },
  dismiss: {
    from: ["held"],
    async run(site, { id, name }) {
      await site.db.cpsFile.update({ where: { id }, data: { state: "dismissed" } });
      return `Dismissed ${name} unprocessed`;
    },
  },
} satisfies Record<string, Remedy>;

export type RemedyName = keyof typeof REMEDIES;

export const fileAction = byId.extend({ remedy: z.enum(Object.keys(REMEDIES) as RemedyName[]) });

export async function remedyFile(ctx: Context, input: z.input<typeof fileAction>): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { id, remedy: name } = parseInput(fileAction, input);
  const remedy: Remedy = REMEDIES[name];
  const { owner, fileId } = found(await ctx.db.cpsFile.findUnique({ where: { id } }), "CPS file");
  const stored = await readStoredFile(ctx, fileId);
  return atSite(ctx, owner, undefined, async (site) => {
    const file = await site.db.cpsFile.findUniqueOrThrow({ where: { id } });
    if (!remedy.from.includes(file.state)) {
      throw new Refusal(
        "conflict",
        `That cannot be done to ${file.name}, whose state is "${FILE_STATES[file.state]}".`,
      );
    }
    const summary = await remedy.run(site, file, stored);
    await audit(site, `file-${name}`, `cps-file:${id}`, summary, fileId);
    return { summary };
  });
}

/** Closes a record that fits no order, or every such record of its file. */
export async function dismissStray(
  ctx: Context,
  input: z.input<typeof byId> & { wholeFile?: boolean },
): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { id, wholeFile } = parseInput(byId.extend({ wholeFile: z.boolean().optional() }), input);
  const { owner, fileId, record } = found(await ctx.db.cpsStray.findUnique({ where: { id } }), "record");
  return atSite(ctx, owner, undefined, async (site) => {
    const where = { open: true, ...(wholeFile ? { owner, fileId } : { id }) };
    const { count } = await site.db.cpsStray.updateMany({ where, data: { open: false } });
    if (count === 0) throw new Refusal("conflict", "Someone has already dismissed it.");
    const summary = `Dismissed ${count > 1 ? `${count} unmatched records` : `line ${record + 1}`} of file ${fileId}`;
    await audit(site, "record-dismissed", `file:${fileId}`, summary, fileId);
    return { summary };
  });
}
