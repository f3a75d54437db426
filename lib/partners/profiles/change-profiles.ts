import type { z } from "zod";
import { findProfile } from "@/lib/formats";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { changePartners } from "../change-partner";
import { byProfile, profileDraft } from "./schemas";

/** The console's address for making a profile is `new`. */
const isReserved = (id: string): boolean => id === "new" || findProfile(id) !== undefined;

/** Adds or replaces an admin's own profile. Files that were checked before keep their findings. */
export async function saveProfile(ctx: Context, input: z.input<typeof profileDraft>): Promise<{ id: string }> {
  return changePartners(ctx, async (work) => {
    const { profile, version } = parseInput(profileDraft, input);
    const { id, name } = profile;
    const before = await work.db.profile.findUnique({ where: { id } });
    if (isReserved(id) || (before && version === 0)) {
      throw refuseField("conflict", "profile.id", `The id ${id} is taken. Choose another.`);
    }
    if ((before?.version ?? 0) !== version) {
      const what = before ? `was changed by ${before.updatedBy}` : "was deleted";
      throw new Refusal("conflict", `This profile ${what} while you were editing it. Open it again.`);
    }
    const row = { data: profile, version: version + 1, updatedAt: work.now, updatedBy: work.actor.name };
    await work.db.profile.upsert({ where: { id }, create: { ...row, id }, update: row });
    await record(work, {
      action: before ? "profile.changed" : "profile.added",
      subject: `profile:${id}`,
      summary: `${before ? "Changed" : "Added"} the profile ${name}`,
      before: before?.data as object | undefined,
      after: profile,
    });
    return { id };
  });
}

export async function deleteProfile(ctx: Context, input: z.input<typeof byProfile>): Promise<void> {
  await changePartners(ctx, async (work) => {
    const { id } = parseInput(byProfile, input);
    const before = await work.db.profile.findUnique({ where: { id } });
    if (!before) throw new Refusal("not_found", `There is no profile ${id} that can be deleted.`);
    const user = await work.db.documentRules.findFirst({
      where: { OR: [{ sendProfile: id }, { receiveProfile: id }] },
      select: { mailbox: { select: { code: true } } },
    });
    if (user) throw new Refusal("conflict", `${user.mailbox.code} uses this profile. Choose another for it first.`);
    await work.db.profile.delete({ where: { id } });
    const summary = `Deleted the profile ${id}`;
    await record(work, { action: "profile.deleted", subject: `profile:${id}`, summary, before: before.data as object });
  });
}
