import type { Database } from "@/lib/platform/context";
import type { Hold } from "@/lib/platform/generated/client";
import { type Envelope, oneInterchange, type Part, type RoutedFile, wholeFile } from "../routing/parts";
import type { HoldCode } from "./reasons";

export interface Held {
  hold: Hold;
  file: RoutedFile;
  part: Part;
}

/** Rebuilds what routing saw of each hold, from the stored outline: the bytes are not read again. */
export async function loadHeld(db: Database, holds: Hold[]): Promise<Held[]> {
  if (holds.length === 0) return [];
  const files = await db.file.findMany({
    where: { id: { in: holds.map(({ fileId }) => fileId) } },
    omit: { bookmarks: true },
    include: { mailbox: { select: { code: true } } },
  });
  const interchanges = await db.interchange.findMany({
    where: { OR: holds.map(({ fileId, interchange }) => ({ fileId, position: interchange ?? undefined })) },
    omit: { messages: true, secrets: true },
    orderBy: { position: "asc" },
  });
  const filesById = new Map(files.map((file) => [file.id, { ...file, sender: file.mailbox!.code }]));
  const envelopesByFile = new Map<number, Envelope[]>(files.map(({ id }) => [id, []]));
  for (const envelope of interchanges) envelopesByFile.get(envelope.fileId)!.push(envelope);

  return holds.map((hold) => {
    const file = filesById.get(hold.fileId)!;
    const envelopes = envelopesByFile.get(hold.fileId)!;
    const part =
      hold.interchange === null
        ? wholeFile(file, envelopes)
        : oneInterchange(envelopes.find(({ position }) => position === hold.interchange)!);
    return { hold, file, part: { ...part, hold: { ...hold, waived: hold.waived as HoldCode[] } } };
  });
}
