import { parseUniformFileName } from "@/lib/formats/uniform";
import {
  type EditeurStatus,
  extractedStatus,
  parseEditeurName,
  withEditeurStatus,
} from "@/lib/mail/conventions/editeur";
import { matchesPattern } from "@/lib/mail/conventions/template";
import { isTemporaryName } from "@/lib/mail/conventions/temporary-names";
import { orderAnsweredBy, UNIFORM_FOLDERS, UNIFORM_OTHER_ACK_FOLDER } from "@/lib/mail/conventions/uniform";
import { Fault, isFault } from "../faults";
import type { Run } from "../transfers/run";
import { pathOf, type Transport } from "../transports/transport";
import { cpsPlan } from "./cps-plan";
import { deleteFile, inOrder, type Plan, type Steps, type Wanted } from "./plan";

function templatePlan({ link: { options }, log, transfer }: Run): Steps {
  const { pullFolder: folder, pattern, temporarySuffix, compress, afterPull, doneFolder } = options;
  function isReady(name: string): boolean {
    const temporary = isTemporaryName(name) || name.endsWith(temporarySuffix);
    if (temporary) log.note(`Passed over ${name}, whose name says that it is still being written`);
    return !temporary;
  }
  async function move(transport: Transport, { name }: Wanted): Promise<void> {
    const taken = await transport.stat(pathOf(doneFolder, name));
    await transport.rename(pathOf(folder, name), pathOf(doneFolder, taken ? `${name}.${transfer.id}` : name));
  }
  return {
    find: async (transport) =>
      inOrder(folder, await transport.list(folder))
        .filter(({ name }) => matchesPattern(name, pattern) && isReady(name))
        .map((file) => ({ ...file, packing: compress && /\.gz$/i.test(file.name) ? "gzip" : undefined })),
    clear: { delete: deleteFile, move, leave: undefined }[afterPull],
  };
}

/** Each file is renamed by its own name, so one that arrives meanwhile is never marked as extracted. */
function editeurPlan({ link: { options } }: Run): Steps {
  const { pullFolder: folder, pattern, editeurMethod, markProcessed } = options;
  const having = async (transport: Transport, statuses: string): Promise<Wanted[]> =>
    inOrder(folder, await transport.list(folder)).filter(
      ({ name }) => statuses.includes(parseEditeurName(name)?.status ?? "?") && matchesPattern(name, pattern),
    );
  async function mark(transport: Transport, name: string, status: EditeurStatus): Promise<string> {
    const marked = withEditeurStatus(name, status);
    // A sender that has used a name twice would otherwise block the folder for ever. The earlier file was stored.
    if (status !== "R" && (await transport.stat(pathOf(folder, marked))))
      await transport.remove(pathOf(folder, marked));
    await transport.rename(pathOf(folder, name), pathOf(folder, marked));
    return marked;
  }
  return {
    // A file with the status R is one that an earlier pull did not finish.
    async find(transport) {
      const listed = await having(transport, "CZR");
      const names = new Set(listed.map(({ name }) => name));
      const files: Wanted[] = [];
      for (const file of listed) {
        const { status } = parseEditeurName(file.name)!;
        if (status !== "R" && names.has(withEditeurStatus(file.name, "R"))) continue;
        const name = editeurMethod === "one" && status !== "R" ? await mark(transport, file.name, "R") : file.name;
        const packing = status === "C" ? undefined : status === "Z" ? "zip" : "zip if it is one";
        files.push({ ...file, name, readyName: withEditeurStatus(name, "C"), packing });
      }
      return files;
    },
    clear: async (transport, { name, zipped }) => void (await mark(transport, name, extractedStatus(zipped))),
    finish: markProcessed
      ? async (transport) => {
          for (const { name } of await having(transport, "EY")) await mark(transport, name, "A");
        }
      : undefined,
  };
}

/** The folder is the vendor's to purge, and may hold every customer's. Each of ours goes to whoever sent its order. */
async function findAcknowledgements({ ctx, link, log }: Run, transport: Transport): Promise<Wanted[]> {
  const list = async (folder: string): Promise<Wanted[]> => inOrder(folder, await transport.list(folder));
  const listed = await list(UNIFORM_FOLDERS.acknowledgement).catch((fault: unknown) =>
    isFault(fault) && fault.details.missing ? list(UNIFORM_OTHER_ACK_FOLDER) : Promise.reject(fault),
  );
  const { pattern, deliverTo } = link.options;
  const files = listed.filter(
    ({ name }) => parseUniformFileName(name)?.kind === "acknowledgement" && matchesPattern(name, pattern),
  );
  const pushed = await ctx.db.transfer.findMany({
    where: { linkId: link.id, direction: "push", name: { in: files.map(({ name }) => orderAnsweredBy(name)) } },
    select: { name: true, entry: { select: { source: true } } },
    orderBy: { id: "asc" },
  });
  const senders = new Map(pushed.map(({ name, entry }) => [name, entry!.source]));
  const addressed = files.map((file) => ({
    ...file,
    sending: { to: senders.get(orderAnsweredBy(file.name)) ?? deliverTo },
  }));
  const ours = addressed.filter(({ sending }) => sending.to);
  if (ours.length < files.length)
    log.note(`Passed over ${files.length - ours.length} that answer no order of this link`);
  return ours;
}

function uniformPlan(run: Run): Steps {
  const { uniformPull, pattern } = run.link.options;
  if (uniformPull === "acknowledgement") return { find: (transport) => findAcknowledgements(run, transport) };
  const folder = UNIFORM_FOLDERS.order;
  return {
    find: async (transport) =>
      inOrder(folder, await transport.list(folder)).filter(
        ({ name }) => /\.txt$/i.test(name) && matchesPattern(name, pattern),
      ),
    clear: deleteFile,
  };
}

const PLANS = { template: templatePlan, editeur: editeurPlan, uniform: uniformPlan, cps: cpsPlan };

export async function conventionPlan(run: Run): Promise<Plan> {
  const { mailbox, options } = run.link;
  return {
    sending: { mailbox: mailbox.code, to: options.deliverTo },
    nothing: options.missing === "error" ? new Fault("lasting", "There was no file to collect.") : undefined,
    ...(await PLANS[options.naming](run)),
  };
}
