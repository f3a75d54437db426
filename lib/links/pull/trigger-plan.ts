import { matchesPattern } from "@/lib/mail/conventions/template";
import { isTemporaryName } from "@/lib/mail/conventions/temporary-names";
import { sendOptions } from "@/lib/mail/intake/schemas";
import { collect, readContent } from "@/lib/mail/store/read-content";
import { requireMailbox } from "@/lib/partners/directory";
import { parseInput } from "@/lib/platform/errors";
import type { Entry } from "@/lib/platform/generated/client";
import { MINUTE } from "@/lib/platform/time";
import { Fault, isFault } from "../faults";
import type { Run } from "../transfers/run";
import { pathOf, type Transport } from "../transports/transport";
import { deleteFile, inOrder, type Plan, type Wanted } from "./plan";
import { type Fetch, MAX_TRIGGER_BYTES, readTrigger, type Trigger } from "./read-trigger";

const RETRY_MS = 5 * MINUTE;

export async function loadTrigger({ ctx }: Run, entry: Entry): Promise<Trigger> {
  const { contentId, encoding } = await ctx.db.file.findUniqueOrThrow({
    where: { id: entry.fileId! },
    select: { contentId: true, encoding: true },
  });
  const start = Number(entry.start);
  const end = start + Math.min(Number(entry.size), MAX_TRIGGER_BYTES + 1);
  return readTrigger(await collect(readContent(ctx, contentId, { start, end })), encoding);
}

/** Whoever wrote the trigger may send as the server's mailbox, as itself, or as one that it is the switcher for. */
async function sendingOf(
  { ctx, link }: Run,
  { source }: Entry,
  { sid, rid, fnm, ref, lrecl: recordLength, handling, binary }: Fetch,
): Promise<Plan["sending"]> {
  const sender = await requireMailbox(ctx.db, sid ?? link.mailbox.code);
  const own = [link.mailbox.code, source].includes(sender.code);
  if (!own && sender.switcherId !== (await requireMailbox(ctx.db, source)).id) {
    throw new Fault(
      "lasting",
      `The trigger file says sid=${sender.code}, but ${source} may not send for that mailbox.`,
    );
  }
  const addressing = {
    ...parseInput(sendOptions, { to: rid ?? source, name: fnm, reference: ref }),
    mailbox: sender.code,
  };
  if (binary || !recordLength) return addressing;
  const longestLine = handling === "strip" ? recordLength : undefined;
  return { ...addressing, layout: { records: { recordLength, handling, truncate: false }, longestLine } };
}

async function findFor(transport: Transport, { folder, name, many }: Fetch): Promise<Wanted[]> {
  if (many) {
    const listed = inOrder(folder, await transport.list(folder));
    return listed.filter((file) => !isTemporaryName(file.name) && matchesPattern(file.name, name));
  }
  const path = pathOf(folder, name);
  const file = await transport.stat(path);
  // Asking for it draws the server's own words, which `dirempty` is compared with.
  if (!file)
    await transport.read(path, 0, () =>
      Promise.reject(new Fault("lasting", `The server does not tell the size of ${path}.`)),
    );
  return file ? [{ ...file, folder }] : [];
}

export async function triggerPlan(run: Run, entry: Entry, { fetches, keep, emptyReply }: Trigger): Promise<Plan> {
  const sendings: Plan["sending"][] = [];
  for (const fetch of fetches) sendings.push(await sendingOf(run, entry, fetch));

  // The mailbox guide: a refusal that is not the agreed one for "no files" is tried again in five minutes.
  function refused(fault: unknown): Wanted[] {
    if (!isFault(fault) || fault.details.reply === undefined) throw fault;
    if (emptyReply && fault.details.reply.toLowerCase().startsWith(emptyReply.toLowerCase())) return [];
    throw new Fault("passing", fault.message, { retryAfter: RETRY_MS });
  }
  return {
    sending: { mailbox: run.link.mailbox.code },
    async find(transport) {
      const files = new Map<string, Wanted>();
      for (const [at, fetch] of fetches.entries()) {
        for (const file of await findFor(transport, fetch).catch(refused)) {
          const path = pathOf(file.folder, file.name);
          if (!files.has(path)) files.set(path, { ...file, sending: sendings[at] });
        }
      }
      return [...files.values()];
    },
    clear: keep ? undefined : deleteFile,
  };
}
