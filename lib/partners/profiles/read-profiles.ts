import type { z } from "zod";
import { findProfile, type Profile, PROFILES } from "@/lib/formats";
import { authorise } from "@/lib/platform/access/roles";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { byProfile } from "./schemas";

export interface ProfileView {
  profile: Profile;
  /** 0 for a built-in one. */
  version: number;
  /** The mailboxes that have chosen it. */
  usedBy: { code: string; partnerId: number }[];
}

/** Built-in profiles and admins' own, by id. An id that names neither is left out. */
export async function loadProfiles(db: Database, ids: string[]): Promise<Map<string, Profile>> {
  const wanted = [...new Set(ids)].filter(Boolean);
  const own = wanted.filter((id) => !findProfile(id));
  const rows = own.length > 0 ? await db.profile.findMany({ where: { id: { in: own } } }) : [];
  const profiles = [...wanted.flatMap((id) => findProfile(id) ?? []), ...rows.map(({ data }) => data as Profile)];
  return new Map(profiles.map((profile) => [profile.id, profile]));
}

export async function listProfiles(ctx: Context): Promise<ProfileView[]> {
  authorise(ctx, "partners.read");
  const own = await ctx.db.profile.findMany({ orderBy: { id: "asc" } });
  const choices = await ctx.db.documentRules.findMany({
    include: { mailbox: { select: { code: true, partnerId: true } } },
    orderBy: { mailboxId: "asc" },
  });
  return [
    ...PROFILES.map((profile) => ({ profile, version: 0 })),
    ...own.map(({ data, version }) => ({ profile: data as Profile, version })),
  ].map((item) => ({
    ...item,
    usedBy: choices
      .filter(({ sendProfile, receiveProfile }) => [sendProfile, receiveProfile].includes(item.profile.id))
      .map(({ mailbox }) => mailbox),
  }));
}

export async function getProfile(ctx: Context, input: z.input<typeof byProfile>): Promise<ProfileView> {
  const profiles = await listProfiles(ctx);
  const { id } = parseInput(byProfile, input);
  const found = profiles.find(({ profile }) => profile.id === id);
  if (!found) throw new Refusal("not_found", `There is no profile ${id}.`);
  return found;
}
