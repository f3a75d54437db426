import { type CheckedFile, findProfile, type Profile } from "@/lib/formats";
import { loadDirectory } from "@/lib/partners/directory";
import { loadProfiles } from "@/lib/partners/profiles/read-profiles";
import type { Database } from "@/lib/platform/context";
import type { Envelope } from "../routing/parts";

export interface Choice {
  profile: Profile;
  /** The mailbox that it was chosen for. */
  mailbox: string;
}

/** The profile that an interchange was checked under. Without `mailbox` it was suggested by the file. */
export interface ProfileUsed {
  id: string;
  name: string;
  mailbox?: string;
}

/** An interchange, and the mailbox that its sender or a member of staff named for it, if either did. */
export interface Addressed {
  envelope: Envelope;
  /** The mailbox that handed its file in. */
  from: string;
  to: string | null;
}

/** A choice, or none, for each interchange. The receiver's comes before the sender's, as it must read the file. */
export async function chooseProfiles(db: Database, interchanges: Addressed[]): Promise<(Choice | undefined)[]> {
  if (interchanges.length === 0) return [];
  const names = interchanges.flatMap(({ envelope, from, to }) => [envelope.sender, from, to ?? envelope.receiver]);
  const directory = await loadDirectory(db, names);
  const parties = interchanges.map(({ envelope, from, to }) => {
    const named = (side: "sender" | "receiver"): string | undefined => {
      const found = directory.resolve({ id: envelope[side], qualifier: envelope[`${side}Qualifier`] }, envelope.test);
      return found.length === 1 ? found[0]!.mailbox.code : undefined;
    };
    return { format: envelope.format, source: named("sender") ?? from, destination: to ?? named("receiver") ?? "" };
  });
  const wishes = parties.map(({ format, source, destination }) => [
    { format, mailbox: destination, id: directory.mailbox(destination)?.receiveProfile ?? "" },
    { format, mailbox: source, id: directory.mailbox(source)?.sendProfile ?? "" },
  ]);
  const profiles = await loadProfiles(
    db,
    wishes.flat().map(({ id }) => id),
  );
  return wishes.map((pair) => {
    const wish = pair.find(({ id, format }) => profiles.get(id)?.format === format);
    return wish && { profile: profiles.get(wish.id)!, mailbox: wish.mailbox };
  });
}

export function profilesUsed({ profiles }: CheckedFile, choices: (Choice | undefined)[]): (ProfileUsed | null)[] {
  return profiles.map((id, at) => {
    const profile = choices[at]?.profile ?? findProfile(id ?? "");
    return profile ? { id: profile.id, name: profile.name, mailbox: choices[at]?.mailbox } : null;
  });
}

/** What the last check of a stored file used. Both lists are empty until there has been one. */
export async function loadCheck(
  db: Database,
  fileId: number,
): Promise<{ profiles: (ProfileUsed | null)[]; fileHeaders: number[] }> {
  const check = await db.fileCheck.findUnique({ where: { fileId } });
  return { profiles: (check?.profiles ?? []) as (ProfileUsed | null)[], fileHeaders: check?.fileHeaders ?? [] };
}
