import type { z } from "zod";
import { loadDirectory } from "@/lib/partners/directory";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context, Hub, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { readSettings } from "@/lib/platform/settings/settings";
import { restart } from "./control-link";
import { type LinkView, linkView } from "./link-view";
import { type LoadedLink, loadLink } from "./load-link";
import { nextPull } from "./options";
import { findQueue } from "./queues";
import { saveSites } from "./save-sites";
import { type LinkDetails, linkEdit, type LinkInput, linkInput } from "./schemas";
import { isWithin, readServerConfig } from "./server-config";
import { CLAIMS } from "./transfers/claim";
import { dropUnwanted, queueEntries } from "./transfers/queue-entries";

async function checkAgainstServer(hub: Hub, link: LinkDetails): Promise<void> {
  const { before, after } = link.options;
  if (link.kind !== "folder" && before.length + after.length === 0) return;
  const { commands, folderRoots } = await readServerConfig(hub);
  for (const when of ["before", "after"] as const) {
    const unknown = link.options[when].find((name) => !Object.hasOwn(commands, name));
    if (unknown === undefined) continue;
    throw refuseField("invalid", `options.${when}`, `The server's configuration file lists no command ${unknown}.`);
  }
  for (const role of ["primary", "secondary"] as const) {
    const folder = link.kind === "folder" ? link[role]?.folder : undefined;
    if (folder === undefined || folderRoots.some((root) => isWithin(root, folder))) continue;
    const allowed =
      folderRoots.length > 0 ? `only ${folderRoots.join(", ")}` : "no local folder: it has no folderRoots";
    throw refuseField("invalid", `${role}.folder`, `The server's configuration file allows ${allowed}.`);
  }
}

/** Returns the ID of the link's mailbox. */
async function checkMailboxes({ db }: Work, link: LinkDetails, ownId = 0): Promise<number> {
  const { deliverTo } = link.options;
  const directory = await loadDirectory(db, [link.mailbox, deliverTo ?? ""]);
  const mailbox = directory.mailbox(link.mailbox);
  if (!mailbox) throw refuseField("invalid", "mailbox", `There is no mailbox ${link.mailbox}.`);
  if (deliverTo && !directory.mailbox(deliverTo)) {
    throw refuseField("invalid", "options.deliverTo", `There is no mailbox ${deliverTo}.`);
  }
  const others = await db.link.findMany({ where: { mailboxId: mailbox.id, removedAt: null, id: { not: ownId } } });
  for (const [use, deed] of [
    ["push", "pushes"],
    ["triggers", "takes the trigger files of"],
  ] as const) {
    const rival = link[use] && others.find((other) => other[use]);
    if (rival) throw refuseField("conflict", use, `The link "${rival.name}" already ${deed} ${mailbox.code}.`);
  }
  if (link.push && link.pull && deliverTo === mailbox.code) {
    throw refuseField(
      "invalid",
      "options.deliverTo",
      "Choose another mailbox, or each file would be pushed straight back.",
    );
  }
  return mailbox.id;
}

/** Adds a link, or changes `before`, in the caller's transaction. What waits in its mailbox is queued at once. */
export async function saveLink(hub: Hub, work: Work, link: LinkDetails, before?: LoadedLink): Promise<LinkView> {
  await takeTurn(work, CLAIMS);
  await checkAgainstServer(hub, link);
  const { mailbox, queue, primary, secondary, ...columns } = link;
  const data = {
    ...columns,
    mailboxId: await checkMailboxes(work, link, before?.id),
    queueId: (await findQueue(work, queue)).id,
    nextPullAt: link.pull ? nextPull(link.options.schedule, work.now, (await readSettings(work)).timeZone) : null,
  };
  const { id } = before
    ? await work.db.link.update({
        where: { id: before.id },
        data: { ...data, version: { increment: 1 }, failedOverAt: null },
      })
    : await work.db.link.create({ data: { ...data, createdAt: work.now } });
  await saveSites(hub, work, id, link, before);
  if (before) await dropUnwanted(work, id);
  if (before?.stopped) await restart(work, id);
  await queueEntries(work, { mailboxId: data.mailboxId });
  const after = linkView(await loadLink(work.db, id));
  await record(work, {
    action: before ? "link.edited" : "link.added",
    subject: `link:${id}`,
    summary: `${before ? "Edited" : "Added"} the link "${link.name}" of ${mailbox}`,
    before: before && linkView(before),
    after,
  });
  return after;
}

export async function addLink(ctx: Context, input: LinkInput): Promise<LinkView> {
  authorise(ctx, "links.manage");
  const link = parseInput(linkInput, input);
  return transact(ctx, (work) => saveLink(ctx, work, link));
}

/** A link that a fault had stopped starts again, since the edit may be the cure. */
export async function editLink(ctx: Context, input: z.input<typeof linkEdit>): Promise<LinkView> {
  authorise(ctx, "links.manage");
  const { id, version } = parseInput(linkEdit.omit({ link: true }), input);
  const link = parseInput(linkInput, input.link);
  return transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    const before = await loadLink(work.db, id);
    if (before.version !== version) {
      throw new Refusal("conflict", "Someone else changed this link meanwhile. Reload the page and edit again.");
    }
    if (before.mailbox.code !== link.mailbox) throw refuseField("invalid", "mailbox", "A link keeps its mailbox.");
    return saveLink(ctx, work, link, before);
  });
}

/** Its secrets go. Its transfers stay in the history, and its entries in their mailbox. */
export async function removeLink(ctx: Context, input: z.input<typeof byId>): Promise<{ removed: number }> {
  authorise(ctx, "links.manage");
  const { id } = parseInput(byId, input);
  return transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    const before = linkView(await loadLink(work.db, id));
    if (await work.db.transfer.findFirst({ where: { linkId: id, owner: { not: null } } })) {
      throw new Refusal(
        "conflict",
        "A transfer is running on this link. Pause the link, and remove it when that has ended.",
      );
    }
    const idle = { push: false, pull: false, triggers: false, stopped: null, nextPullAt: null };
    await work.db.link.update({ where: { id }, data: { ...idle, removedAt: work.now, sites: { deleteMany: {} } } });
    await dropUnwanted(work, id);
    const summary = `Removed the link "${before.name}" of ${before.mailbox}`;
    await record(work, { action: "link.removed", subject: `link:${id}`, summary, before });
    return { removed: id };
  });
}
