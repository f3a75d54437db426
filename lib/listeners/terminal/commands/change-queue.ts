import { actOnEntries } from "@/lib/mail/queues/act-on-entries";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import { MAX_SELECTED } from "@/lib/mail/queues/schemas";
import { authorise } from "@/lib/platform/access/roles";
import { Refusal } from "@/lib/platform/errors";
import { message } from "../language/messages";
import type { Command } from "../language/parse-command";
import type { Sitting } from "../sitting";
import { WAITING } from "./show-activity";

/** The note on an entry that the terminal will not reload. Staff still can, from the archive. */
export const RECEIVED_AND_DELETED = "Received with /DELETE.";

const deleted = ({ number, name }: EntryView): string => message("ENTDEL", number, name);

/** Whatever arrives after the command was given is spared. */
async function deleteAll(sitting: Sitting): Promise<void> {
  const session = sitting.requireSession();
  const [newest] = await session.entries({ where: WAITING, orderBy: [{ number: "desc" }], take: 1 });
  if (!newest) return sitting.say(message("NOENT"));
  const query = { where: { ...WAITING, number: { lte: newest.number } }, take: MAX_SELECTED };
  let count = 0;
  for (let batch = await session.entries(query); batch.length > 0; batch = await session.entries(query)) {
    const { entries } = await actOnEntries(session.ctx, {
      action: "delete",
      numbers: batch.map((each) => each.number),
    });
    sitting.say(entries.map(deleted));
    count += entries.length;
  }
  sitting.say(message("TOTDEL", count === 1 ? "1 file" : `${count} files`));
}

export async function deleteEntries(sitting: Sitting, { qualifiers }: Command): Promise<void> {
  const session = sitting.requireSession();
  authorise(session.ctx, "mail.work");
  if ("ALL" in qualifiers) return deleteAll(sitting);
  const { number, state } = await session.entry(Number(qualifiers.ENTRY));
  if (state === "on_hold") throw new Refusal("conflict", `Entry ${number} cannot be deleted: it is on hold.`);
  sitting.say(deleted(await session.act("delete", number)));
}

export async function reloadEntry(sitting: Sitting, { qualifiers }: Command): Promise<void> {
  const session = sitting.requireSession();
  const { number, note } = await session.entry(Number(qualifiers.ENTRY));
  if (note === RECEIVED_AND_DELETED) {
    throw new Refusal("conflict", `Entry ${number} cannot be reloaded: it was received with /DELETE.`);
  }
  const fresh = await session.act("reload", number);
  sitting.say([message("ENTRELD", number), message("ENTINFO", fresh.number, fresh.name)]);
}
